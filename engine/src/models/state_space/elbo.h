#pragma once

#include "models/counts.h"
#include "models/state_space/dynamics.h"
#include "models/state_space/loadings.h"
#include "timeseries/kalman.h"

#include <vector>

namespace graunt::state_space {

/// The variational distribution q: the prior of the states, times one pseudo-observation of each
/// year's levels. The best Gaussian q has this form.
struct Posterior {
    Dynamics dynamics;
    std::vector<PseudoObservation> observations;
    /// Factors by years.
    MatrixXd levelMeans;
    /// Each column is one year's covariance matrix of the levels, flattened.
    MatrixXd levelCovariances;
    /// The Kullback-Leibler divergence of q from the prior.
    double divergence = 0;
};

Posterior makePosterior(Dynamics dynamics, std::vector<PseudoObservation> observations);

/// The data's side of the bound, under q.
struct Expectation {
    /// lambda = E exp(m + v/2), by age and year.
    MatrixXd deaths;
    /// The expected log-likelihood, less logLikelihoodConstant.
    double logLikelihood = 0;
};

Expectation expect(const Counts& counts, const Loadings& loadings, const Posterior& posterior);

/// The sum of D log E - log D!, which no parameter changes.
double logLikelihoodConstant(const Counts& counts);

/// One point on the way up.
struct Estimate {
    Loadings loadings;
    Posterior posterior;
    Expectation expectation;

    /// The evidence lower bound, less the two penalties and logLikelihoodConstant.
    double bound() const {
        return expectation.logLikelihood - posterior.divergence - loadings.penalty() -
               posterior.dynamics.penalty();
    }
};

Estimate makeEstimate(const Counts& counts, Loadings loadings, Posterior posterior);

/// The Gaussian factors that match the slope and curvature of each year's expected log-likelihood.
std::vector<PseudoObservation> pseudoObservations(const Counts& counts, const Estimate& estimate);

/// Ages by factors squared: column i + d j is the product of columns i and j.
MatrixXd pairwiseProducts(const MatrixXd& loadings);

} // namespace graunt::state_space
