#include "timeseries/arima.h"

#include "numeric/maximise.h"
#include "timeseries/arima_filter.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace graunt {
namespace {

/// Partial autocorrelations. Any between -1 and 1 give a stationary, invertible model.
struct Partials {
    std::vector<double> ar;
    std::vector<double> ma;
};

/// By the Durbin-Levinson recursion. The sign is 1 for an autoregression and -1 for a moving
/// average.
std::vector<double> coefficientsOf(std::span<const double> partials, double sign) {
    std::vector<double> coefficients;
    for (const double partial : partials) {
        const std::vector<double> reversed(coefficients.rbegin(), coefficients.rend());
        for (std::size_t lag = 0; lag < reversed.size(); ++lag) {
            coefficients[lag] -= partial * reversed[lag];
        }
        coefficients.push_back(sign * partial);
    }
    return coefficients;
}

/// Whether every root of the lag polynomial lies at least 1% outside the unit circle.
bool isClearOfUnitRoots(std::vector<double> coefficients, double sign) {
    for (std::size_t lag = 0; lag < coefficients.size(); ++lag) {
        coefficients[lag] *= sign * std::pow(1.01, lag + 1);
    }
    while (!coefficients.empty()) {
        const double partial = coefficients.back();
        if (std::abs(partial) >= 1) {
            return false;
        }
        coefficients.pop_back();
        const std::vector<double> reversed(coefficients.rbegin(), coefficients.rend());
        for (std::size_t lag = 0; lag < reversed.size(); ++lag) {
            coefficients[lag] =
                (coefficients[lag] + partial * reversed[lag]) / (1 - partial * partial);
        }
    }
    return true;
}

/// The search runs on inverse hyperbolic tangents, which keeps it from leaping to the boundary.
Partials partialsAt(std::span<const double> point, int ar) {
    Partials partials;
    for (const double value : point) {
        (std::ssize(partials.ar) < ar ? partials.ar : partials.ma).push_back(std::tanh(value));
    }
    return partials;
}

Partials climb(std::span<const double> series, ArimaOrder order, Partials from) {
    from.ar.resize(order.ar);
    from.ma.resize(order.ma);
    from.ar.insert(from.ar.end(), from.ma.begin(), from.ma.end());
    std::vector<double> start = from.ar;
    if (start.empty()) {
        return {};
    }
    constexpr double farthest = 5;
    for (double& value : start) {
        value = std::clamp(std::atanh(value), -farthest, farthest);
    }
    const auto perValue = [&](std::span<const double> point) {
        const Partials at = partialsAt(point, order.ar);
        return arimaLogLikelihood(series, order, coefficientsOf(at.ar, 1),
                                  coefficientsOf(at.ma, -1)) /
               static_cast<double>(series.size());
    };
    const auto withGradient = [&](std::span<const double> point, std::span<double> gradient) {
        constexpr double step = 1e-6;
        const double value = perValue(point);
        std::vector<double> moved(point.begin(), point.end());
        for (std::size_t i = 0; i < point.size(); ++i) {
            moved[i] += step;
            gradient[i] = (perValue(moved) - value) / step;
            moved[i] = point[i];
        }
        return value;
    };
    return partialsAt(maximise(withGradient, {.start = start,
                                              .lower = std::vector(start.size(), -farthest),
                                              .upper = std::vector(start.size(), farthest),
                                              .maximumEvaluations = 150,
                                              .tolerance = 1e-10}),
                      order.ar);
}

/// Fits the orders of one series. The likelihood of a mixed model has several peaks, so each starts
/// from no lags and from the fits with one fewer, and so can never be worse than those.
class OrderLadder {
public:
    OrderLadder(std::span<const double> series, int differences, bool constant)
        : series_(series), differences_(differences), constant_(constant) {}

    Arima fit(int ar, int ma) {
        const Partials& found = best(ar, ma).partials;
        return arimaWith(series_, {ar, differences_, ma, constant_}, coefficientsOf(found.ar, 1),
                         coefficientsOf(found.ma, -1));
    }

private:
    struct Peak {
        Partials partials;
        double logLikelihood = -HUGE_VAL;
    };

    const Peak& best(int ar, int ma) {
        if (const auto known = peaks_.find({ar, ma}); known != peaks_.end()) {
            return known->second;
        }
        std::vector<Partials> starts;
        if (ma > 0) {
            starts.push_back(best(ar, ma - 1).partials);
        }
        if (ar > 0) {
            starts.push_back(ma > 0 ? best(ar - 1, ma).partials : Partials{});
        }
        if (ma > 0 && ar + ma > 1) {
            starts.emplace_back();
        }
        const ArimaOrder order{ar, differences_, ma, constant_};
        Peak peak;
        const auto tryFrom = [&](const Partials& start) {
            Partials found = climb(series_, order, start);
            const double logLikelihood = arimaLogLikelihood(
                series_, order, coefficientsOf(found.ar, 1), coefficientsOf(found.ma, -1));
            if (logLikelihood > peak.logLikelihood || peak.logLikelihood == -HUGE_VAL) {
                peak = {std::move(found), logLikelihood};
            }
        };
        std::ranges::for_each(starts, tryFrom);
        // The likelihood is always level at a unit root of the moving average, peak or not.
        if (std::ranges::any_of(peak.partials.ma, [](double p) { return std::abs(p) > 0.99; })) {
            Partials inside = peak.partials;
            std::ranges::for_each(inside.ma, [](double& partial) { partial *= 0.8; });
            tryFrom(inside);
        }
        return peaks_[{ar, ma}] = peak;
    }

    std::span<const double> series_;
    int differences_;
    bool constant_;
    std::map<std::pair<int, int>, Peak> peaks_;
};

int knownValues(std::span<const double> series) {
    return static_cast<int>(std::ranges::count_if(series, [](double x) { return !std::isnan(x); }));
}

int differencesNeeded(std::span<const double> series) {
    constexpr double criticalAtFivePerCent = 0.463;
    std::vector<double> values(series.begin(), series.end());
    int differences = 0;
    while (differences < ArimaOrder::mostDifferences &&
           kpssStatistic(values) > criticalAtFivePerCent) {
        std::adjacent_difference(values.begin(), values.end(), values.begin());
        values.erase(values.begin());
        ++differences;
    }
    return differences;
}

/// A root near the unit circle is a sign of the wrong differencing, and rules an order out.
Arima bestLags(std::span<const double> series, ArimaOrder order, bool mayBePersistent) {
    constexpr int mostOfEach = 3;
    constexpr int mostInAll = 4;
    // A short series gets few lags, as AICc's correction is then too weak a guard.
    const int most = std::min(mostInAll, (knownValues(series) - order.differences) / 5);
    OrderLadder ladder(series, order.differences, order.constant);
    Arima best = ladder.fit(0, 0);
    for (int ar = 0; ar <= std::min(mostOfEach, most); ++ar) {
        for (int ma = 0; ma <= std::min(mostOfEach, most - ar); ++ma) {
            Arima fitted = ladder.fit(ar, ma);
            if (fitted.aicc < best.aicc && isClearOfUnitRoots(fitted.ma, -1) &&
                (mayBePersistent || isClearOfUnitRoots(fitted.ar, 1))) {
                best = std::move(fitted);
            }
        }
    }
    return best;
}

} // namespace

std::string ArimaOrder::label() const {
    const char* const constantName = differences == 0 ? " with mean" : " with drift";
    return fmt::format("ARIMA({},{},{}){}", ar, differences, ma, constant ? constantName : "");
}

Arima fitArima(std::span<const double> series, ArimaOrder order) {
    return OrderLadder(series, order.differences, order.constant).fit(order.ar, order.ma);
}

double kpssStatistic(std::span<const double> series) {
    std::vector<double> known(series.begin(), series.end());
    std::erase_if(known, [](double value) { return std::isnan(value); });
    const Index count = std::ssize(known);
    if (count < 2) {
        return 0;
    }
    VectorXd deviations = Eigen::Map<VectorXd>(known.data(), count);
    deviations.array() -= deviations.mean();
    // Bartlett's window, as short as R's forecast package has it.
    const auto lags = static_cast<Index>(3 * std::sqrt(count) / 13);
    double longRun = deviations.squaredNorm();
    for (Index lag = 1; lag <= lags; ++lag) {
        longRun += 2 * (1 - static_cast<double>(lag) / static_cast<double>(lags + 1)) *
                   deviations.head(count - lag).dot(deviations.tail(count - lag));
    }
    std::partial_sum(deviations.begin(), deviations.end(), deviations.begin());
    return longRun > 0 ? deviations.squaredNorm() / (static_cast<double>(count) * longRun) : 0;
}

Arima automaticArima(std::span<const double> series, std::optional<int> differences) {
    const int taken = differences ? *differences : differencesNeeded(series);
    Arima without = bestLags(series, {.differences = taken, .constant = false}, false);
    if (taken == ArimaOrder::mostDifferences) {
        return without;
    }
    // A series that is too short for an AICc keeps its trend.
    const Arima with = bestLags(series, {.differences = taken, .constant = true}, false);
    return std::isfinite(with.aicc) && without.aicc < with.aicc ? without : with;
}

Arima automaticArma(std::span<const double> series) {
    return bestLags(series, {.differences = 0, .constant = false}, true);
}

} // namespace graunt
