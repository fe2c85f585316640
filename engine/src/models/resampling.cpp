#include "models/resampling.h"

#include "numeric/poisson.h"

#include <boost/random/poisson_distribution.hpp>
#include <boost/random/uniform_int_distribution.hpp>

#include <cmath>

namespace graunt {

double deathsWithResidual(double residual, double expected) {
    const double halfDeviance = residual * residual / 2;
    if (!(expected > 0) || (residual < 0 && halfDeviance >= expected)) {
        return 0;
    }
    // Newton's method, from the first terms of the series in the residual.
    double deaths = expected + residual * std::sqrt(expected) + halfDeviance / 3;
    if (std::abs(residual) < 1e-4 * std::sqrt(expected)) {
        return deaths;
    }
    deaths = std::max(deaths, expected / 100);
    for (int round = 0; round < 50; ++round) {
        const double slope = std::log(deaths / expected);
        const double step = (deaths * slope - deaths + expected - halfDeviance) / slope;
        deaths = std::max(deaths - step, deaths / 10);
        if (std::abs(step) < 1e-5 * std::min(deaths, std::abs(deaths - expected))) {
            break;
        }
    }
    return deaths;
}

Resampler::Resampler(Kind kind, Counts observed, const MatrixXd& fittedLogRates)
    : kind_(kind), observed_(std::move(observed)) {
    for (Index cell = 0; cell < observed_.deaths.size(); ++cell) {
        if (observed_.exposure(cell) > 0) {
            const double deaths = observed_.deaths(cell);
            const double expected = observed_.exposure(cell) * std::exp(fittedLogRates(cell));
            cells_.push_back(cell);
            expected_.push_back(expected);
            residuals_.push_back(
                std::copysign(std::sqrt(poissonDeviance(deaths, expected)), deaths - expected));
        }
    }
}

Counts Resampler::draw(std::uint64_t seed) const {
    RandomEngine engine(seed);
    const boost::random::uniform_int_distribution<std::size_t> anyCell(0, cells_.size() - 1);
    Counts drawn = observed_;
    for (std::size_t at = 0; at < cells_.size(); ++at) {
        double& deaths = drawn.deaths(cells_[at]);
        if (kind_ == Kind::Residual) {
            deaths = deathsWithResidual(residuals_[anyCell(engine)], expected_[at]);
        } else if (deaths > 0) {
            deaths =
                static_cast<double>(boost::random::poisson_distribution<long long>(deaths)(engine));
        }
    }
    return drawn;
}

} // namespace graunt
