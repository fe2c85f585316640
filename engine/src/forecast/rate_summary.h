#pragma once

#include <graunt/forecast.h>

#include <span>

namespace graunt {

/// A rate whose logarithm is normal. With a positive exposure, the bands include Poisson noise.
RateSummary summariseLogNormal(double mean, double sd, std::span<const double> levels,
                               double exposure = 0);

/// Of a sample, which it reorders. All missing if any draw is.
RateSummary summariseDraws(std::span<double> draws, std::span<const double> levels);

} // namespace graunt
