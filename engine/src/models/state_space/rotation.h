#pragma once

#include "models/state_space/elbo.h"

namespace graunt::state_space {

/// Factors without a trend are random walks of equal variance, so any rotation of them gives the
/// same bound and the same forecast, and the fit may end on steep ones that cancel. This takes the
/// rotation that gives one of them all the drift, and the others uncorrelated loadings.
/// Radial factors must have the same centres.
Estimate withPlainestRotation(const Counts& counts, const Estimate& estimate);

} // namespace graunt::state_space
