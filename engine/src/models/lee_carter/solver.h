#pragma once

#include "models/counts.h"
#include "models/definition.h"

namespace graunt {

/// log rate(age, year) = alpha(age) + beta(age) kappa(year)
struct LeeCarterParameters {
    VectorXd alpha;
    VectorXd beta;
    VectorXd kappa;

    MatrixXd logRates() const { return (beta * kappa.transpose()).colwise() + alpha; }
};

struct LeeCarterSolution {
    /// Beta sums to 1 and kappa to 0. Kappa is missing in a year without data.
    LeeCarterParameters parameters;
    /// The Poisson log-likelihood at the start and after each iteration, less a constant.
    std::vector<double> logLikelihoods;
    bool converged = false;
};

/// Maximises the Poisson likelihood by Newton's method. Every age needs some deaths.
LeeCarterSolution solveLeeCarter(const Counts& counts, const FitContext& context);

} // namespace graunt
