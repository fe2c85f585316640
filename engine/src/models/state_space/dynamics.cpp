#include "models/state_space/dynamics.h"

namespace graunt::state_space {

VectorXd Dynamics::levelNoiseVariance() const {
    return 1 - trendShare.array();
}

VectorXd Dynamics::trendNoiseVariance() const {
    return trendShare.array() * (1 - persistence.array().square());
}

LinearSystem systemOf(const Dynamics& dynamics) {
    const Index d = dynamics.factors();
    const MatrixXd zero = MatrixXd::Zero(2 * d, 2 * d);
    LinearSystem system{{VectorXd::Zero(2 * d), zero}, VectorXd::Zero(2 * d), zero, zero};
    system.noiseCovariance.diagonal() << dynamics.levelNoiseVariance(),
        dynamics.trendNoiseVariance();
    for (Index level = 0; level < d; ++level) {
        const Index trend = d + level;
        system.initial.mean(trend) = dynamics.drift(level);
        system.initial.covariance(level, level) = Dynamics::initialLevelVariance;
        system.initial.covariance(trend, trend) = dynamics.trendShare(level);
        system.shift(trend) = dynamics.drift(level) * (1 - dynamics.persistence(level));
        system.transition(level, level) = 1;
        system.transition(level, trend) = 1;
        system.transition(trend, trend) = dynamics.persistence(level);
    }
    return system;
}

Dynamics gradientOf(const Dynamics& dynamics, const LinearSystem& bySystem) {
    const Index d = dynamics.factors();
    Dynamics gradient{VectorXd(d), VectorXd(d), VectorXd(d)};
    for (Index level = 0; level < d; ++level) {
        const Index trend = d + level;
        const double phi = dynamics.persistence(level);
        const double byTrendNoise = bySystem.noiseCovariance(trend, trend);
        gradient.drift(level) = bySystem.initial.mean(trend) + (1 - phi) * bySystem.shift(trend);
        gradient.persistence(level) = bySystem.transition(trend, trend) -
                                      dynamics.drift(level) * bySystem.shift(trend) -
                                      2 * phi * dynamics.trendShare(level) * byTrendNoise;
        gradient.trendShare(level) = bySystem.initial.covariance(trend, trend) +
                                     (1 - phi * phi) * byTrendNoise -
                                     bySystem.noiseCovariance(level, level);
    }
    return gradient;
}

LinearSystem systemWithUnknownDrift(const Dynamics& dynamics) {
    const Index d = dynamics.factors();
    const auto padded = [&](const MatrixXd& matrix) {
        MatrixXd larger = MatrixXd::Zero(3 * d, 3 * d);
        larger.topLeftCorner(2 * d, 2 * d) = matrix;
        return larger;
    };
    const LinearSystem known = systemOf(dynamics);
    LinearSystem system{{VectorXd::Zero(3 * d), padded(known.initial.covariance)},
                        VectorXd::Zero(3 * d),
                        padded(known.transition),
                        padded(known.noiseCovariance)};
    for (Index level = 0; level < d; ++level) {
        const Index trend = d + level;
        const Index drift = 2 * d + level;
        for (const Index row : {trend, drift}) {
            system.initial.covariance(row, trend) += Dynamics::driftPriorVariance;
            system.initial.covariance(row, drift) += Dynamics::driftPriorVariance;
        }
        system.transition(trend, drift) = 1 - dynamics.persistence(level);
        system.transition(drift, drift) = 1;
    }
    return system;
}

} // namespace graunt::state_space
