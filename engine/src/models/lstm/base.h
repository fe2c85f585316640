#pragma once

#include "forecast/forecaster.h"
#include "models/gapc/solver.h"
#include "timeseries/random_walk.h"

namespace graunt::lstm {

/// The Poisson Lee-Carter fit whose index a network forecasts.
class LeeCarterBase {
public:
    /// Fills in all of the fit but the forecaster. Throws InputError if the years are too few for
    /// the lag; `lost` more of them are lost at the start.
    LeeCarterBase(const Series& series, int lag, int lost, const FitContext& context,
                  SeriesFit& fit);

    /// As observed.
    const Counts& counts() const { return counts_; }
    const gapc::Parameters& parameters() const { return parameters_; }
    const RandomWalk& walk() const { return walk_; }
    /// With a straight line across each gap, so that later years have all their lags.
    const std::vector<double>& kappa() const { return kappa_; }
    /// The years that a network is trained to predict: those with data that follow one with data.
    const std::vector<int>& targets() const { return targets_; }

    /// The index of other deaths in the same cells; empty if it cannot be estimated.
    std::vector<double> kappaOf(Counts counts, const FitContext& context) const;

private:
    const Series& series_;
    Counts counts_;
    gapc::Parameters parameters_;
    RandomWalk walk_;
    std::vector<double> kappa_;
    std::vector<int> targets_;
};

/// The options `units` and `lag`.
OptionSpec unitsOption(int byDefault, const std::string& explanation);
OptionSpec lagOption(int byDefault);

/// The share of the examples that is held out for validation, as a count.
std::size_t validationCount(std::size_t examples);

/// Adds a warning if an index, forecast for 60 years, ends far steeper than it has been.
void warnIfExplosive(const RandomWalk& past, const VectorXd& forecast, std::string_view advice,
                     Notices& notices);
inline constexpr int yearsCheckedForExplosion = 60;

/// The in-sample log-likelihood of one-step predictions at each age, less that of the fitted index.
std::vector<Term> likelihoodTerms(const Series& series, const LeeCarterBase& base,
                                  const std::vector<double>& predictions);

} // namespace graunt::lstm
