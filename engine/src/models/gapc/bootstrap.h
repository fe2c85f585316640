#pragma once

#include "models/gapc/estimate.h"

namespace graunt::gapc {

struct Bootstrap {
    /// The refits that converged.
    std::vector<FactorModel> futures;
    /// The standard deviations of their parameters and log rates.
    Parameters sd;
    MatrixXd logRateSd;
};

std::vector<OptionSpec> bootstrapOptions();
bool wantsBootstrap(const Options& options);

/// Fits resampled counts, starting from the original. Empty if there is no finite estimate.
std::optional<Parameters> refit(const Parameters& original, Counts counts, const Series& series,
                                const Structure& structure, const FitContext& context);

/// What was fitted, and how.
struct Problem {
    const Series& series;
    /// As observed, without any added deaths.
    const Counts& counts;
    const Structure& structure;
};

/// Refits to resampled deaths, in parallel. Empty, with a warning, if too few refits converge.
std::optional<Bootstrap> bootstrap(const Problem& problem, const Estimate& estimate,
                                   const Options& options, const FitContext& context,
                                   std::vector<std::string>& warnings);

} // namespace graunt::gapc
