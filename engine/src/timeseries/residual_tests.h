#pragma once

#include <span>

// Each needs eight values or more, none of them missing.

namespace graunt {

struct TestResult {
    double statistic = 0;
    double p = 0;
};

/// Of normality, by Royston's (1995) approximations.
TestResult shapiroWilk(std::span<const double> values);
/// Of normality, from the skewness and kurtosis.
TestResult dagostinoPearson(std::span<const double> values);
TestResult jarqueBera(std::span<const double> values);
/// Of a unit root, with a constant, a trend and (n - 1)^(1/3) lags, as in R's tseries. The p-value
/// is read from a table, and so lies between 0.01 and 0.99.
TestResult augmentedDickeyFuller(std::span<const double> values);

} // namespace graunt
