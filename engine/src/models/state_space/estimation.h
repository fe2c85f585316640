#pragma once

#include "models/definition.h"
#include "models/state_space/elbo.h"

namespace graunt::state_space {

struct Settings {
    int factors = 3;
    bool radial = false;
    int bases = 15;
    double tau = 10;
    bool trainCentres = false;
    int maximumIterations = 500;
    /// The least that an iteration must add to the ELBO for another to follow.
    double tolerance = 1e-3;
};

struct Solution {
    Estimate estimate;
    /// The ELBO, less the penalties, at the start and after each iteration.
    std::vector<double> elbo;
    bool converged = false;
};

/// Factors from a decomposition of the log rates, each scaled to yearly changes of variance 1.
Estimate startingEstimate(const Counts& counts, const Axis& ages, const Settings& settings);

/// Climbs the ELBO in the loadings, q and the dynamics in turn. No step may lower it.
Solution maximiseElbo(const Counts& counts, const Axis& ages, const Settings& settings,
                      const FitContext& context);

} // namespace graunt::state_space
