#pragma once

#include "scoring/predictive.h"

#include <cstdint>

// The scores of one cell, whose deaths are Poisson around the forecast rate.

namespace graunt {

struct Observation {
    double deaths = 0;
    double exposure = 0;
};

/// By Gauss-Hermite quadrature centred on the mode of the integrand.
double logScore(const Predictive& forecast, Observation observed);

/// Where the deaths lie in their forecast distribution.
struct Rank {
    /// The chances of fewer deaths, and of no more.
    double below = 0;
    double upTo = 0;

    /// Whether they are within the central band, whose edges are whole numbers and belong to it.
    bool isCovered(double level) const {
        return upTo >= (1 - level) / 2 && below < (1 + level) / 2;
    }
};

Rank rankOf(const Predictive& forecast, Observation observed);

/// No deaths count as half a death, here and in the forecast.
double observedLogRate(Observation observed);

/// Of a log rate with no noise.
double crps(const Predictive& forecast, double logRate);
/// Of the observed log rate. Where deaths are few it is simulated, from the seed.
double crps(const Predictive& forecast, Observation observed, std::uint64_t seed);

} // namespace graunt
