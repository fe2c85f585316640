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

constexpr std::array<Hyperparameter, Count> all{{
    {"level_common_sd", 0.005, 0.4},
    {"level_smooth_sd", 0.008, 0.25},
    {"level_fine_sd", 0.005, 0.2},
    {"level_own_sd", 0.0025, 0.2},
    {"trend_common_sd", 0.002, 0.5},
    {"trend_smooth_sd", 0.004, 0.3},
    {"trend_fine_sd", 0.0015, 0.3},
    {"shock_common_sd", 0.005, 0.4},
    {"shock_smooth_sd", 0.009, 0.3},
    {"shock_winter_sd", 0.021, 0.25},
    {"shock_own_sd", 0.005, 0.15},
    {"cohort_smooth_sd", 0.025, 0.3},
    {"cohort_own_sd", 0.008, 0.3},
    {"cohort_step_smooth_sd", 0.008, 0.2},
    {"cohort_step_own_sd", 0.0015, 0.2},
    {"tilt", 4.5, 0.25},
}};

} // namespace

std::span<const Hyperparameter> hyperparameters() {
    return all;
}

VectorXd priorLogs() {
    VectorXd logs(all.size());
    std::ranges::transform(all, logs.begin(), [](const auto& one) { return std::log(one.centre); });
    return logs;
}

double Noise::dot(const Noise& other) const {
    double sum = 0;
    for (const auto part : {&Noise::level, &Noise::cohort, &Noise::departure, &Noise::shock,
                            &Noise::firstCohort, &Noise::firstDeparture}) {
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
    Noise noise{
        .level = structure.tilted(level, tilt),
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
