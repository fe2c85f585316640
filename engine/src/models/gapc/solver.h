#pragma once

#include "models/counts.h"
#include "models/definition.h"
#include "models/gapc/parameters.h"

namespace graunt::gapc {

struct Solution {
    /// Constrained. Kappa is missing in a year without data, and gamma in such a cohort.
    Parameters parameters;
    int iterations = 0;
    bool converged = false;
};

/// Maximises the likelihood by Newton's method. Every age, year and cohort that has parameters and
/// exposure needs some deaths.
Solution solve(const Counts& counts, const Structure& structure, const FitContext& context);

/// The same from a solution for similar data, with fewer iterations allowed.
Solution solveFrom(const Parameters& start, const Counts& counts, const Structure& structure,
                   const FitContext& context);

} // namespace graunt::gapc
