#pragma once

#include <cmath>
#include <span>

namespace graunt {

/// Several times faster than std::sort on thousands of draws. None may be NaN.
void sortDraws(std::span<float> draws);

/// Interpolates between order statistics, as R does by default.
template <typename Sorted>
double quantileOfSorted(const Sorted& sorted, double probability) {
    const double position = probability * static_cast<double>(sorted.size() - 1);
    const auto below = static_cast<std::size_t>(position);
    const double share = position - static_cast<double>(below);
    return share == 0 ? sorted[below] : std::lerp(sorted[below], sorted[below + 1], share);
}

} // namespace graunt
