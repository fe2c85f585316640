#pragma once

#include "models/definition.h"
#include "models/state_space/elbo.h"

namespace graunt::state_space {

/// A Levenberg-Marquardt step on the radial centres and weights together, kept only if the bound
/// rises. `damping` carries the step's size from one call to the next.
void improveCentres(const Counts& counts, Estimate& estimate, double& damping,
                    const FitContext& context);

} // namespace graunt::state_space
