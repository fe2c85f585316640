#pragma once

#include <cmath>
#include <span>
#include <vector>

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

/// At every half per cent, as a Term holds them.
template <typename Sorted>
std::vector<double> evenQuantiles(const Sorted& sorted) {
    constexpr int steps = 200;
    std::vector<double> quantiles(steps + 1);
    for (int step = 0; step <= steps; ++step) {
        quantiles[step] = quantileOfSorted(sorted, static_cast<double>(step) / steps);
    }
    return quantiles;
}

} // namespace graunt
