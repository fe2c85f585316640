#pragma once

#include "models/lstm/base.h"
#include "models/lstm/network.h"

// The single network of the bagged model.

namespace graunt::lstm {

/// The longest horizon, and room for excluded years before it.
inline constexpr int yearsKept = 260;

struct Architecture {
    Shape shape;
    int epochs = 0;
    double loss = 0;
    /// The network reads and predicts standardised yearly steps, and not levels.
    bool onSteps = false;
};

/// A network trained on a whole index, and what it makes of it.
struct Run {
    /// Of the index, one year ahead, in each of the target years.
    std::vector<double> predictions;
    VectorXd forecast;
};

/// Trains on the index and forecasts it recursively. Empty if it diverges.
std::optional<Run> trainAndForecast(const LeeCarterBase& base, const Architecture& architecture,
                                    const std::vector<double>& kappa, RandomEngine& engine,
                                    const FitContext& context);

struct Reference {
    Architecture architecture;
    Run run;
};

/// By a grid search, whose losses it leaves in the traces. Throws FitError if every one diverges.
Reference chooseArchitecture(const LeeCarterBase& base, const Options& options,
                             const FitContext& context, std::vector<Trace>& traces);

} // namespace graunt::lstm
