#pragma once

#include "models/definition.h"
#include "models/dysm/conditional.h"

namespace graunt::dysm {

/// A peak of the path's posterior, at the variances that suit it best.
struct Mode {
    Walks walks;
    Quadratic likelihood;
    /// Laplace's estimate of the log of the mass around it.
    double logMass = -HUGE_VAL;
};

/// The adult component can take young adults, the middle-aged or children, so the search starts
/// from each. Gives the best peak, then any other that comes near it. Throws FitError if it finds
/// none.
std::vector<Mode> findModes(const Observations& observed, const Prior& prior,
                            const FitContext& context);

} // namespace graunt::dysm
