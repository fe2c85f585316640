#pragma once

#include <vector>

namespace graunt {

/// The mean of f(Z) for a standard normal Z is about the sum of weights[i] f(nodes[i]).
struct GaussHermite {
    std::vector<double> nodes;
    std::vector<double> weights;
};

GaussHermite gaussHermite(int points);

} // namespace graunt
