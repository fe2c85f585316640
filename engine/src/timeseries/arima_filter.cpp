#include "timeseries/arima_filter.h"

#include "numeric/linear_algebra.h"

#include <algorithm>
#include <cmath>
#include <numbers>

// The state is the last level and its last difference, as far as the series is differenced; then
// the ARMA state in Harvey's form; then the constant. The starting levels and the constant are
// unknowns in which the innovations are linear, so de Jong's (1991) augmented Kalman filter carries
// one mean for each of them beside the data's own, and least squares settles them at the end.

namespace graunt {
namespace {

// Fixed sizes, padded with zeros, make the filter several times faster than dynamic ones.
constexpr int armaSize = ArimaOrder::mostLags + 1;
constexpr int stateSize = 10;
constexpr int meanCount = 4;
constexpr int dataMean = meanCount - 1;
using State = Eigen::Matrix<double, stateSize, 1>;
using Covariance = Eigen::Matrix<double, stateSize, stateSize>;
using Means = Eigen::Matrix<double, meanCount, stateSize>;
using Products = Eigen::Matrix<double, meanCount, meanCount>;

class ArimaFilter {
public:
    ArimaFilter(std::span<const double> series, ArimaOrder order, std::span<const double> ar,
                std::span<const double> ma)
        : order_(order), ar_(ar), levels_(order.differences),
          constantAt_(levels_ + std::max(order.ar, order.ma + 1)),
          unknowns_(levels_ + (order.constant ? 1 : 0)) {
        response_(levels_) = 1;
        std::ranges::copy(ma, response_.begin() + levels_ + 1);
        readout_.head(levels_ + 1).setOnes();
        readout_(constantAt_) = 1;
        start(*std::ranges::find_if(series, [](double value) { return !std::isnan(value); }));
        const Covariance noise = response_ * response_.transpose();
        for (std::size_t year = 0; year < series.size(); ++year) {
            if (year > 0) {
                advance(means_);
                advance(covariance_);
                covariance_.transposeInPlace();
                advance(covariance_);
                covariance_ += noise;
            }
            if (!std::isnan(series[year])) {
                absorb(series[year]);
            }
        }
        eliminateUnknowns();
    }

    double logLikelihood() const {
        const double count = values_ - levels_;
        return -(count * (std::log(2 * std::numbers::pi * squares_ / count) + 1) +
                 logDeterminant_) /
               2;
    }

    /// The constant, the variance and the future.
    void describe(Arima& arima) const {
        const int size = constantAt_ + 1;
        const MatrixXd information = products_.topLeftCorner(unknowns_, unknowns_);
        const MatrixXd effects = means_.topLeftCorner(unknowns_, size).transpose();
        const auto spreadOf = [&](int unknowns) -> MatrixXd {
            return effects.leftCols(unknowns) *
                   invert(information.topLeftCorner(unknowns, unknowns)).matrix;
        };
        const auto errorWith = [&](int unknowns) {
            MatrixXd total = covariance_.topLeftCorner(size, size);
            if (unknowns > 0) {
                total += spreadOf(unknowns) * effects.leftCols(unknowns).transpose();
            }
            return covarianceRoot(total);
        };
        VectorXd state = means_.row(dataMean).head(size);
        if (unknowns_ > 0) {
            state -= spreadOf(unknowns_) * products_.col(dataMean).head(unknowns_);
        }
        Covariance moved = Covariance::Identity();
        advance(moved);

        arima.variance = squares_ / (values_ - levels_ - order_.coefficients());
        arima.known = {.state = state.transpose(),
                       .stateError = errorWith(levels_),
                       .transition = moved.topLeftCorner(size, size).transpose(),
                       .response = response_.head(size),
                       .readout = readout_.head(size),
                       .shockRoot = MatrixXd::Constant(1, 1, std::sqrt(arima.variance))};
        arima.uncertain = arima.known;
        arima.uncertain.stateError = errorWith(unknowns_);
        arima.constant = state(constantAt_);
        arima.constantSd =
            std::sqrt(arima.variance) * arima.uncertain.stateError.row(constantAt_).norm();
        const int parameters = order_.coefficients() + 1;
        const int spare = values_ - levels_ - parameters - 1;
        arima.logLikelihood = logLikelihood();
        arima.aicc = spare > 0
                         ? 2.0 * parameters * (values_ - levels_) / spare - 2 * arima.logLikelihood
                         : HUGE_VAL;
    }

private:
    void start(double firstValue) {
        for (int unknown = 0; unknown < unknowns_; ++unknown) {
            means_(unknown, unknown < levels_ ? unknown : constantAt_) = 1;
        }
        // Starting near the data keeps the sums of squares from cancelling.
        means_.row(dataMean) = firstValue * means_.row(0);

        // The stationary covariance is a sum over all earlier shocks, and each round doubles them.
        using Square = Eigen::Matrix<double, armaSize, armaSize>;
        Square power = Square::Zero();
        power.diagonal<1>().setOnes();
        std::ranges::copy(ar_, power.col(0).begin());
        const auto response = response_.segment<armaSize>(levels_);
        Square sum = response * response.transpose();
        for (int round = 0; round < 50 && power.squaredNorm() > 1e-18; ++round) {
            sum += (power * sum * power.transpose()).eval();
            power = (power * power).eval();
        }
        covariance_.block<armaSize, armaSize>(levels_, levels_) = sum;
    }

    /// Moves each row, as a state, on by a year.
    template <typename Rows>
    void advance(Rows& rows) const {
        const auto newest = rows.col(levels_).eval();
        auto carried = (newest + rows.col(constantAt_)).eval();
        for (int level = levels_ - 1; level >= 0; --level) {
            carried += rows.col(level);
            rows.col(level) = carried;
        }
        for (int element = levels_; element + 1 < constantAt_; ++element) {
            rows.col(element) = rows.col(element + 1);
        }
        rows.col(constantAt_ - 1).setZero();
        for (int lag = 0; lag < order_.ar; ++lag) {
            rows.col(levels_ + lag) += ar_[lag] * newest;
        }
    }

    void absorb(double value) {
        const State withValue = covariance_.lazyProduct(readout_);
        const double variance = withValue.dot(readout_);
        Eigen::Vector4d innovations = -means_.lazyProduct(readout_);
        innovations(dataMean) += value;
        const State gain = withValue / variance;
        means_.noalias() += innovations * gain.transpose();
        covariance_.noalias() -= withValue * gain.transpose();
        products_.noalias() += innovations * (innovations / variance).transpose();
        logDeterminant_ += std::log(variance);
        ++values_;
    }

    void eliminateUnknowns() {
        Products left = products_;
        for (int unknown = 0; unknown < unknowns_; ++unknown) {
            const Eigen::Vector4d column = left.col(unknown);
            logDeterminant_ += unknown < levels_ ? std::log(column(unknown)) : 0;
            left -= column * (column / column(unknown)).transpose();
        }
        // A series without noise leaves only rounding, of either sign.
        squares_ =
            std::max(left(dataMean, dataMean), 1e-14 * products_(dataMean, dataMean) + 1e-30);
    }

    ArimaOrder order_;
    std::span<const double> ar_;
    int levels_;
    int constantAt_;
    int unknowns_;
    State response_ = State::Zero();
    State readout_ = State::Zero();
    /// In units of the shocks' variance.
    Covariance covariance_ = Covariance::Zero();
    Means means_ = Means::Zero();
    Products products_ = Products::Zero();
    int values_ = 0;
    double logDeterminant_ = 0;
    double squares_ = 0;
};

} // namespace

double arimaLogLikelihood(std::span<const double> series, ArimaOrder order,
                          std::span<const double> ar, std::span<const double> ma) {
    return ArimaFilter(series, order, ar, ma).logLikelihood();
}

Arima arimaWith(std::span<const double> series, ArimaOrder order, std::vector<double> ar,
                std::vector<double> ma) {
    Arima arima{.order = order, .ar = std::move(ar), .ma = std::move(ma)};
    ArimaFilter(series, order, arima.ar, arima.ma).describe(arima);
    return arima;
}

} // namespace graunt
