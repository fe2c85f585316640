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
