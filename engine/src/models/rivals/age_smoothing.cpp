#include "models/rivals/age_smoothing.h"

#include "numeric/linear_algebra.h"

#include <boost/math/special_functions/cardinal_b_spline.hpp>

#include <cmath>

namespace graunt {
namespace {

constexpr Index fewestAges = 5;

MatrixXd splineBasis(const Axis& ages) {
    constexpr Index mostBases = 30;
    // On this power of age the fall after infancy is no steeper than the rise in old age.
    constexpr double power = 0.4;
    const VectorXd widths = widthsOf(ages);
    ArrayXd x(ages.size());
    for (int age = 0; age < ages.size(); ++age) {
        x(age) = std::pow(ages[age] + widths(age) / 2, power);
    }
    MatrixXd basis(x.size(), std::min(mostBases, x.size()));
    x = (x - x(0)) / (x(x.size() - 1) - x(0)) * static_cast<double>(basis.cols() - 3);
    for (Index knot = 0; knot < basis.cols(); ++knot) {
        basis.col(knot) = (x - static_cast<double>(knot - 1)).unaryExpr([](double offset) {
            return boost::math::cardinal_b_spline<3>(offset);
        });
    }
    return basis;
}

/// The sum of squared second differences.
MatrixXd roughness(Index bases) {
    const MatrixXd identity = MatrixXd::Identity(bases, bases);
    const MatrixXd differences = identity.topRows(bases - 2) -
                                 2 * identity.middleRows(1, bases - 2) +
                                 identity.bottomRows(bases - 2);
    return differences.transpose() * differences;
}

/// The variance of a log rate is about one over its deaths. Rates alone get a life table's.
VectorXd weightsOf(const Series& series, const VectorXd& logRates, int year) {
    VectorXd deaths = logRates.array().exp();
    const VectorXd widths = widthsOf(series.ages);
    double alive = 1;
    for (int age = 0; age < deaths.size(); ++age) {
        const double dying = -alive * std::expm1(-widths(age) * deaths(age));
        alive -= dying;
        deaths(age) = series.hasCounts() ? deaths(age) * series.exposure(age, year) : dying;
        deaths(age) = series.hasWeight(age, year) ? deaths(age) : 0;
    }
    return deaths / deaths.mean();
}

VectorXd smoothed(const VectorXd& values, const VectorXd& weights, const MatrixXd& basis,
                  const MatrixXd& penalty) {
    const MatrixXd weighted = basis.transpose() * weights.asDiagonal();
    const Index bases = basis.cols();
    MatrixXd right(bases, bases + 1);
    right << weighted * basis, weighted * values;
    const auto count = static_cast<double>((weights.array() > 0).count());
    VectorXd best = values;
    double bestScore = HUGE_VAL;
    for (int halfDecade = -12; halfDecade <= 8; ++halfDecade) {
        const auto solved = solvePositiveDefinite(
            right.leftCols(bases) + std::pow(10, halfDecade / 2.0) * penalty, right);
        if (!solved) {
            continue;
        }
        const VectorXd curve = basis * solved->col(bases);
        const double spare = count - solved->leftCols(bases).trace();
        const double score = weights.dot((values - curve).cwiseAbs2()) / (spare * spare);
        if (spare > 0.5 && score < bestScore) {
            bestScore = score;
            best = curve;
        }
    }
    return best;
}

} // namespace

MatrixXd smoothedOverAge(const Series& series, const LogRates& rates, const FitContext& context) {
    MatrixXd curves = rates.values;
    if (curves.rows() < fewestAges) {
        return curves;
    }
    const MatrixXd basis = splineBasis(series.ages);
    const MatrixXd penalty = roughness(basis.cols());
    for (Index column = 0; column < curves.cols(); ++column) {
        context.throwIfStopped();
        const VectorXd values = rates.values.col(column);
        const auto year = static_cast<int>(rates.years[column]);
        curves.col(column) = smoothed(values, weightsOf(series, values, year), basis, penalty);
    }
    return curves;
}

} // namespace graunt
