#pragma once

#include <span>

namespace graunt {

struct RandomWalk {
    double drift = 0;
    /// Of one year's step, with the degrees-of-freedom correction.
    double variance = 0;
    /// The sampling variance of the drift.
    double driftVariance = 0;
};

/// A missing value is a gap, and the step across it counts for as many years as it spans.
/// Needs three values that are not missing.
RandomWalk estimateRandomWalk(std::span<const double> series);

} // namespace graunt
