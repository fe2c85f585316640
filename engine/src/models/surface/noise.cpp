#include "models/surface/noise.h"

namespace graunt::surface {
namespace {

enum Place : std::uint8_t {
    LevelCommon,
    LevelSmooth,
    LevelFine,
    LevelOwn,
    TrendCommon,
    TrendSmooth,
    TrendFine,
    ShockCommon,
    ShockSmooth,
    ShockWinter,
    ShockOwn,
    CohortSmooth,
    CohortOwn,
    CohortStepSmooth,
    CohortStepOwn,
    Tilt,
    Count
};

constexpr std::array<Hyperparameter, Count> allHyperparameters{{
    {"level_common_sd", 0.005},
    {"level_smooth_sd", 0.008},
    {"level_fine_sd", 0.005},
    {"level_own_sd", 0.0025},
    {"trend_common_sd", 0.002},
    {"trend_smooth_sd", 0.004},
    {"trend_fine_sd", 0.0015},
    {"shock_common_sd", 0.005},
    {"shock_smooth_sd", 0.009},
    {"shock_winter_sd", 0.021},
    {"shock_own_sd", 0.005},
    {"cohort_smooth_sd", 0.025},
    {"cohort_own_sd", 0.008},
    {"cohort_step_smooth_sd", 0.008},
    {"cohort_step_own_sd", 0.0015},
    {"tilt", 4.5},
}};

constexpr std::array noiseParts{&Noise::level, &Noise::cohort,      &Noise::departure,
                                &Noise::shock, &Noise::firstCohort, &Noise::firstDeparture};

} // namespace

std::span<const Hyperparameter> hyperparameters() {
    return allHyperparameters;
}

VectorXd priorLogs(Subject subject) {
    VectorXd logs(Count);
    std::ranges::transform(allHyperparameters, logs.begin(),
                           [](const auto& one) { return std::log(one.centre); });
    // A pool averages some of each change away, and a gap lacks what its pool has.
    if (subject != Subject::Series) {
        logs.segment(LevelCommon, TrendCommon - LevelCommon).array() +=
            std::log(subject == Subject::Gap ? 0.5 : 1);
        logs.segment(TrendCommon, ShockCommon - TrendCommon).array() +=
            std::log(subject == Subject::Gap ? 0.85 : 0.7);
        logs.segment(ShockCommon, CohortSmooth - ShockCommon).array() += std::log(0.7);
    }
    return logs;
}

VectorXd logsOfMeanVariances(const Gaussian& logs) {
    VectorXd shifted = logs.mean + logs.covariance.diagonal();
    shifted(Tilt) = logs.mean(Tilt);
    return shifted;
}

std::vector<Noise> slopesOfNoise(const Structure& structure, const VectorXd& logHyperparameters) {
    // The covariances are cheap and smooth, so differences will do.
    constexpr double nudge = 1e-6;
    const Noise here = noiseOf(structure, logHyperparameters);
    std::vector<Noise> slopes;
    for (Index at = 0; at < Count; ++at) {
        Noise& slope = slopes.emplace_back(
            noiseOf(structure, logHyperparameters + nudge * VectorXd::Unit(Count, at)));
        for (const auto part : noiseParts) {
            slope.*part = (slope.*part - here.*part) / nudge;
        }
    }
    return slopes;
}

double Noise::dot(const Noise& other) const {
    double sum = 0;
    for (const auto part : noiseParts) {
        sum += (this->*part).cwiseProduct(other.*part).sum();
    }
    return sum;
}

void Noise::addTo(MatrixXd& covariance) const {
    Index at = 0;
    for (const MatrixXd* part : {&level, &cohort, &departure}) {
        covariance.block(at, at, part->rows(), part->rows()) += *part;
        at += part->rows();
    }
}

Noise noiseOf(const Structure& structure, const VectorXd& logHyperparameters) {
    const ArrayXd variance = (2 * logHyperparameters).array().exp();
    const double tilt = std::exp(logHyperparameters(Tilt));
    const Structure::Kernels& kernels = structure.kernels();
    const ArrayXXd own = MatrixXd::Identity(structure.ages(), structure.ages());
    const ArrayXXd level = variance(LevelCommon) + variance(LevelSmooth) * kernels.level +
                           variance(LevelFine) * kernels.fineLevel + variance(LevelOwn) * own;
    const ArrayXXd trend = variance(TrendCommon) + variance(TrendSmooth) * kernels.trend +
                           variance(TrendFine) * kernels.fineTrend;
    const ArrayXXd shock =
        variance(ShockCommon) + variance(ShockSmooth) * kernels.shock + variance(ShockOwn) * own;
    // Rates past 100 drift with the quality of age reporting. If their level could not follow, the
    // filter would take the drift for a crisis at all ages, and lower the level at the others.
    constexpr double oldestVariance = 0.04 * 0.04;
    Noise noise{
        .level = structure.tilted(level, tilt) + oldestVariance * kernels.oldest.matrix(),
        .cohort = variance(CohortStepSmooth) * kernels.cohortStep + variance(CohortStepOwn) * own,
        .departure = structure.inBasis(structure.tilted(trend, Structure::trendTilt)),
        .shock = structure.tilted(shock, tilt) + variance(ShockWinter) * kernels.winter.matrix(),
        .firstCohort = variance(CohortSmooth) * kernels.cohort + variance(CohortOwn) * own};
    noise.cohort(0, 0) +=
        variance(CohortSmooth) * (1 - std::pow(Structure::birthMemory, 2)) + variance(CohortOwn);
    noise.firstDeparture = noise.departure / (1 - std::pow(Structure::trendMemory, 2));
    return noise;
}

} // namespace graunt::surface
