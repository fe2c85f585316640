#include "timeseries/residual_tests.h"

#include "numeric/linear_algebra.h"
#include "numeric/poisson.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace graunt {
namespace {

ArrayXd centred(std::span<const double> values) {
    const Eigen::Map<const ArrayXd> all(values.data(), std::ssize(values));
    return all - all.mean();
}

struct Shape {
    double skewness = 0;
    double kurtosis = 0;
};

Shape shapeOf(std::span<const double> values) {
    const ArrayXd z = centred(values) / std::sqrt(centred(values).square().mean());
    return {z.cube().mean(), z.square().square().mean()};
}

/// The constant first.
double polynomial(std::initializer_list<double> coefficients, double x) {
    double sum = 0;
    for (double power = 1; const double coefficient : coefficients) {
        sum += coefficient * power;
        power *= x;
    }
    return sum;
}

TestResult chiSquaredOnTwo(double statistic) {
    return {statistic, std::exp(-statistic / 2)};
}

/// Level beyond the ends.
double interpolate(std::span<const double> xs, std::span<const double> ys, double x) {
    const auto above = std::clamp<std::ptrdiff_t>(std::ranges::upper_bound(xs, x) - xs.begin(), 1,
                                                  std::ssize(xs) - 1);
    return std::lerp(ys[above - 1], ys[above],
                     std::clamp((x - xs[above - 1]) / (xs[above] - xs[above - 1]), 0.0, 1.0));
}

/// From Fuller's (1976) table of the statistic with a constant and a trend.
double dickeyFullerP(double statistic, double count) {
    constexpr std::array counts{25.0, 50.0, 100.0, 250.0, 500.0, 1e5};
    constexpr std::array probabilities{0.01, 0.025, 0.05, 0.1, 0.9, 0.95, 0.975, 0.99};
    constexpr std::array<std::array<double, counts.size()>, probabilities.size()> table{{
        {-4.38, -4.15, -4.04, -3.99, -3.98, -3.96},
        {-3.95, -3.80, -3.73, -3.69, -3.68, -3.66},
        {-3.60, -3.50, -3.45, -3.43, -3.42, -3.41},
        {-3.24, -3.18, -3.15, -3.13, -3.13, -3.12},
        {-1.14, -1.19, -1.22, -1.23, -1.24, -1.25},
        {-0.80, -0.87, -0.90, -0.92, -0.93, -0.94},
        {-0.50, -0.58, -0.62, -0.64, -0.65, -0.66},
        {-0.15, -0.24, -0.28, -0.31, -0.32, -0.33},
    }};
    std::array<double, probabilities.size()> quantiles{};
    std::ranges::transform(table, quantiles.begin(),
                           [&](const auto& row) { return interpolate(counts, row, count); });
    return interpolate(quantiles, probabilities, statistic);
}

} // namespace

TestResult shapiroWilk(std::span<const double> values) {
    ArrayXd sorted = centred(values);
    std::ranges::sort(sorted);
    const Index size = sorted.size();
    const auto n = static_cast<double>(size);
    const VectorXd scores =
        ((ArrayXd::LinSpaced(size, 1, n) - 0.375) / (n + 0.25)).unaryExpr(&normalQuantile);
    const double u = 1 / std::sqrt(n);
    const Eigen::Vector2d outer =
        scores.tail<2>() / scores.norm() +
        Eigen::Vector2d(polynomial({0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633}, u),
                        polynomial({0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056}, u));
    VectorXd weights = scores * std::sqrt((1 - 2 * outer.squaredNorm()) /
                                          scores.segment(2, size - 4).squaredNorm());
    weights.tail<2>() = outer;
    weights.head<2>() = -outer.reverse();
    const double w = std::pow(weights.dot(sorted.matrix()), 2) / sorted.square().sum();

    const double gap = std::log(1 - w);
    const double z =
        size <= 11 ? (-std::log(0.459 * n - 2.273 - gap) -
                      polynomial({0.544, -0.39978, 0.025054, -6.714e-4}, n)) /
                         std::exp(polynomial({1.3822, -0.77857, 0.062767, -0.0020322}, n))
                   : (gap - polynomial({-1.5861, -0.31082, -0.083751, 0.0038915}, std::log(n))) /
                         std::exp(polynomial({-0.4803, -0.082676, 0.0030302}, std::log(n)));
    return {w, normalCdf(-z)};
}

TestResult dagostinoPearson(std::span<const double> values) {
    const auto [skewness, kurtosis] = shapeOf(values);
    const auto n = static_cast<double>(values.size());

    const double y = skewness * std::sqrt((n + 1) * (n + 3) / (6 * (n - 2)));
    const double beta =
        3 * (n * n + 27 * n - 70) * (n + 1) * (n + 3) / ((n - 2) * (n + 5) * (n + 7) * (n + 9));
    const double w2 = std::sqrt(2 * (beta - 1)) - 1;
    const double ofSkewness = std::asinh(y * std::sqrt((w2 - 1) / 2)) / std::sqrt(std::log(w2) / 2);

    // Anscombe and Glynn's transformation.
    const double x =
        (kurtosis - 3 * (n - 1) / (n + 1)) /
        std::sqrt(24 * n * (n - 2) * (n - 3) / ((n + 1) * (n + 1) * (n + 3) * (n + 5)));
    const double lean = 6 * (n * n - 5 * n + 2) / ((n + 7) * (n + 9)) *
                        std::sqrt(6 * (n + 3) * (n + 5) / (n * (n - 2) * (n - 3)));
    const double a = 6 + 8 / lean * (2 / lean + std::sqrt(1 + 4 / (lean * lean)));
    const double ofKurtosis =
        (1 - 2 / (9 * a) - std::cbrt((1 - 2 / a) / (1 + x * std::sqrt(2 / (a - 4))))) /
        std::sqrt(2 / (9 * a));
    return chiSquaredOnTwo(ofSkewness * ofSkewness + ofKurtosis * ofKurtosis);
}

TestResult jarqueBera(std::span<const double> values) {
    const auto [skewness, kurtosis] = shapeOf(values);
    return chiSquaredOnTwo(static_cast<double>(values.size()) *
                           (skewness * skewness + std::pow(kurtosis - 3, 2) / 4) / 6);
}

TestResult augmentedDickeyFuller(std::span<const double> values) {
    const ArrayXd level = centred(values);
    const Index steps = level.size() - 1;
    const VectorXd change = level.tail(steps) - level.head(steps);
    const auto lags = static_cast<Index>(std::pow(steps, 1.0 / 3));
    const Index rows = steps - lags;
    MatrixXd design(rows, 3 + lags);
    design.leftCols(3) << level.segment(lags, rows), VectorXd::Ones(rows),
        VectorXd::LinSpaced(rows, -1, 1);
    for (Index lag = 1; lag <= lags; ++lag) {
        design.col(2 + lag) = change.segment(lags - lag, rows);
    }
    const MatrixXd inverse = invert(design.transpose() * design).matrix;
    const VectorXd coefficients = inverse * design.transpose() * change.tail(rows);
    const double variance = (change.tail(rows) - design * coefficients).squaredNorm() /
                            static_cast<double>(rows - design.cols());
    const double statistic = coefficients(0) / std::sqrt(variance * inverse(0, 0));
    return {statistic, dickeyFullerP(statistic, static_cast<double>(steps))};
}

} // namespace graunt
