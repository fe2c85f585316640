#pragma once

#include "forecast/loading_error.h"
#include "models/state_space/elbo.h"

namespace graunt::state_space {

/// The slope and curvature of the expected log-likelihood in each age's loadings, once that age's
/// intercept has been eliminated. Rows are ages.
struct AgeDerivatives {
    /// By the intercept and by each loading, the others held still.
    VectorXd byIntercept;
    MatrixXd byLoading;
    /// How far the best intercept falls as each loading rises.
    MatrixXd pivot;
    /// The slope by each loading as the intercept follows to its optimum.
    MatrixXd profileSlope;
    /// Minus the second derivative along that profile, flattened to factors squared.
    MatrixXd profileCurvature;
};

AgeDerivatives ageDerivatives(const Counts& counts, const Estimate& estimate);

/// A Newton step on the weights and intercepts, halved until the bound does not fall.
void improveLoadings(const Counts& counts, Estimate& estimate);

/// From the curvature of the bound, with q and any centres held still.
LoadingError loadingError(const Counts& counts, const Estimate& estimate);

} // namespace graunt::state_space
