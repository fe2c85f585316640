#pragma once

#include "timeseries/arima.h"

namespace graunt {

/// The exact log-likelihood, with the constant and the variance at their best. It is cheaper than
/// arimaWith, which also gives it.
double arimaLogLikelihood(std::span<const double> series, ArimaOrder order,
                          std::span<const double> ar, std::span<const double> ma);

} // namespace graunt
