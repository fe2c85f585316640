#pragma once

#include "models/counts.h"
#include "models/surface/kalman.h"

namespace graunt::surface {

/// One series' hyperparameters and states. It refers to the structure.
class Estimate {
public:
    /// Fits the series alone.
    Estimate(const Structure& structure, Counts counts, int firstYear, const FitContext& context);

    /// Fits the states again, with another prior for the long-run trend.
    void adoptLongRunPrior(Gaussian prior, const FitContext& context);

    const Counts& counts() const { return counts_; }
    const VectorXd& logHyperparameters() const { return logHyperparameters_; }
    const Noise& noise() const { return noise_; }
    const Smoothed& smoothed() const { return smoothed_; }
    const Gaussian& lastState() const { return lastState_; }
    const std::vector<Crisis>& crises() const { return evidence_.crises; }
    /// Of the filter over the years.
    int passes() const { return passes_; }
    bool hasConverged() const { return converged_; }

private:
    enum class Crises : std::uint8_t { Judged, Kept };

    double refine(Crises crises, const FitContext& context);
    void converge(const FitContext& context);
    void fitHyperparameters(const FitContext& context);

    const Structure& structure_;
    Counts counts_;
    Gaussian longRunPrior_;
    VectorXd logHyperparameters_;
    Noise noise_;
    Evidence evidence_;
    Smoothed smoothed_;
    Gaussian lastState_;
    int passes_ = 0;
    bool converged_ = false;
};

/// For each series, what all the others say of the long-run trend, from their fits alone.
std::vector<Gaussian> longRunPriorsFromOthers(const Structure& structure,
                                              std::span<const Gaussian> lastStates);

} // namespace graunt::surface
