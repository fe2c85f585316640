#pragma once

#include "models/definition.h"
#include "models/state_space/elbo.h"

namespace graunt::state_space {

/// Dynamics for new factors X, where the present levels are `mixing` times X. Searching over the
/// mixing too spares thousands of iterations that would creep along rotations of the factors.
struct MixedDynamics {
    Dynamics dynamics;
    MatrixXd mixing;
};

/// The same evidence, about X instead of mixing * X.
std::vector<PseudoObservation> mixed(std::vector<PseudoObservation> observations,
                                     const MatrixXd& mixing);

struct KalmanLikelihood {
    double value = 0;
    MixedDynamics gradient;
};

/// The log evidence of the pseudo-observations, less the penalties on the drift and on weights *
/// mixing.
KalmanLikelihood kalmanLikelihood(const MixedDynamics& candidate,
                                  const std::vector<PseudoObservation>& observations,
                                  const MatrixXd& weights);

/// Refreshes q's pseudo-observations, by as much as raises the bound.
void improvePosterior(const Counts& counts, Estimate& estimate);

/// Maximises the Kalman likelihood of q's pseudo-observations, and moves as far towards that
/// maximum as raises the bound. Factors that have their own centres can only be rescaled.
void improveDynamics(const Counts& counts, Estimate& estimate, bool rescaleOnly,
                     const FitContext& context);

} // namespace graunt::state_space
