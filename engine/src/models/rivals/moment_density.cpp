#include "models/rivals/moment_density.h"

#include "numeric/linear_algebra.h"

#include <cmath>
#include <utility>

namespace graunt {
namespace {

constexpr int mostIterations = 50;
constexpr int mostHalvings = 20;
/// Coefficients grow without end where no distribution has the moments.
constexpr double largestCoefficient = 1e4;

/// A point of the dual problem, whose objective is convex.
struct Dual {
    VectorXd coefficients;
    VectorXd shares;
    double objective = 0;
};

Dual dualAt(VectorXd coefficients, const MatrixXd& powers, const VectorXd& target) {
    VectorXd shares = powers.leftCols(target.size()) * coefficients;
    const double highest = shares.maxCoeff();
    // The floor keeps every age's rate finite.
    shares = (shares.array() - highest).max(-300).exp();
    const double total = shares.sum();
    shares /= total;
    const double objective = highest + std::log(total) - coefficients.dot(target);
    return {std::move(coefficients), std::move(shares), objective};
}

} // namespace

MomentDensity::MomentDensity(const VectorXd& points, int moments)
    : points_(points), centre_(points.mean()), halfRange_(points.maxCoeff() - centre_),
      moments_(moments), powers_(points.size(), 2 * moments) {
    powers_.col(0) = (points.array() - centre_) / halfRange_;
    for (Index power = 1; power < powers_.cols(); ++power) {
        powers_.col(power) = powers_.col(power - 1).cwiseProduct(powers_.col(0));
    }
}

VectorXd MomentDensity::momentsOf(const VectorXd& shares) const {
    VectorXd moments(moments_);
    moments(0) = shares.dot(points_);
    const ArrayXd offsets = points_.array() - moments(0);
    moments(1) = (shares.array() * offsets.square()).sum();
    for (int order = 3; order <= moments_; ++order) {
        moments(order - 1) = (shares.array() * (offsets / std::sqrt(moments(1))).pow(order)).sum();
    }
    return moments;
}

VectorXd MomentDensity::rawMoments(const VectorXd& moments) const {
    const double mean = (moments(0) - centre_) / halfRange_;
    const double sd = std::sqrt(moments(1)) / halfRange_;
    VectorXd about(moments_ + 1);
    about << 1, 0, 1, moments.tail(moments_ - 2);
    double scale = 1;
    for (double& moment : about) {
        moment *= std::exchange(scale, scale * sd);
    }
    // Pascal's triangle, row by row, moves the moments from the mean to 0.
    for (int round = 1; round <= moments_; ++round) {
        for (int order = moments_; order >= round; --order) {
            about(order) += mean * about(order - 1);
        }
    }
    return about.tail(moments_);
}

MomentDensity::Solution MomentDensity::solve(const VectorXd& moments, const VectorXd& start) const {
    const VectorXd target = rawMoments(moments);
    Dual now = dualAt(start.size() > 0 ? start : VectorXd::Zero(moments_), powers_, target);
    bool settled = false;
    VectorXd miss;
    MatrixXd curvature(moments_, moments_);
    for (int iteration = 0; iteration < mostIterations && !settled; ++iteration) {
        const VectorXd raw = powers_.transpose() * now.shares;
        for (int column = 0; column < moments_; ++column) {
            curvature.col(column) =
                raw.segment(column + 1, moments_) - raw(column) * raw.head(moments_);
        }
        miss = target - raw.head(moments_);
        const auto step = solvePositiveDefinite(curvature, miss);
        if (!step || now.coefficients.norm() > largestCoefficient) {
            break;
        }
        settled = miss.dot(step->col(0)) < 1e-11;
        for (int halving = 0; halving < mostHalvings; ++halving) {
            Dual next = dualAt(now.coefficients + std::ldexp(1, -halving) * *step, powers_, target);
            if (settled || next.objective <= now.objective) {
                now = std::move(next);
                break;
            }
        }
    }
    return {std::move(now.coefficients), std::move(now.shares), settled};
}

} // namespace graunt
