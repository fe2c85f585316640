#pragma once

#include "timeseries/index_process.h"

#include <optional>
#include <span>
#include <string>

// A missing value in a series is a gap. The last value is never missing.

namespace graunt {

struct ArimaOrder {
    static constexpr int mostLags = 5;
    static constexpr int mostDifferences = 2;

    int ar = 0;
    int differences = 1;
    int ma = 0;
    /// The mean, or with one difference the drift. Never set with two.
    bool constant = true;

    int coefficients() const { return ar + ma + (constant ? 1 : 0); }
    /// The fewest values that leave a degree of freedom for the variance.
    int valuesNeeded() const { return differences + coefficients() + 1; }
    /// "ARIMA(1,1,0) with drift".
    std::string label() const;
};

/// The differenced series less its constant, w, follows w(t) = sum ar[i] w(t - 1 - i) + e(t) +
/// sum ma[i] e(t - 1 - i).
struct Arima {
    ArimaOrder order;
    std::vector<double> ar;
    std::vector<double> ma;
    double constant = 0;
    double constantSd = 0;
    /// Of e, with the degrees-of-freedom correction.
    double variance = 0;
    double logLikelihood = 0;
    /// Infinite if the series is too short to have one.
    double aicc = 0;
    /// Its future, with the constant taken as known, and with the constant's error.
    IndexProcess known;
    IndexProcess uncertain;
};

/// With the given coefficients; the constant and the variance are estimated. The autoregression
/// must be stationary.
Arima arimaWith(std::span<const double> series, ArimaOrder order, std::vector<double> ar,
                std::vector<double> ma);

/// By exact likelihood. The series must have order.valuesNeeded() values.
Arima fitArima(std::span<const double> series, ArimaOrder order);

/// Kwiatkowski, Phillips, Schmidt and Shin's statistic against a constant level.
double kpssStatistic(std::span<const double> series);

/// Unless given, the differences are as many as KPSS tests at 5% ask for. The rest of the order
/// has the lowest AICc. Needs three values.
Arima automaticArima(std::span<const double> series, std::optional<int> differences = {});

/// Likewise for a series that must return to 0, however slowly: no differences and no constant.
Arima automaticArma(std::span<const double> series);

} // namespace graunt
