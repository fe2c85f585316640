#pragma once

#include "models/dysm/mode.h"

namespace graunt::dysm {

struct SamplingSettings {
    int chains = 4;
    /// Kept from each chain.
    int draws = 1000;
    int warmUp = 500;
    int mostThinning = 8;
};

struct SeriesProblem {
    Axis years;
    Observations observed;
    std::vector<Mode> modes;
};

/// The quantities are a state for each year, then the drifts and the standard deviations of the
/// steps; and under pooling, the mean and the spread of the drifts.
struct Sample {
    Posterior posterior;
    int size = 0;
    int years = 0;
    int iterations = 0;
    int divergences = 0;

    const SampledQuantity& state(int place, int year) const {
        return posterior.quantities[year * size + place];
    }
    const SampledQuantity& drift(int place) const { return state(place, years); }
    const SampledQuantity& stepSd(int place) const { return state(place, years + 1); }
    int drawCount() const { return static_cast<int>(drift(0).draws.size()); }

    /// The quantities that have mixed least, by each measure.
    const SampledQuantity& highestRhat() const;
    const SampledQuantity& lowestEss() const;
    bool hasConverged() const;
};

/// Several series have their drifts pooled. The chains run on, and their draws are thinned, until
/// they have converged or reach the most thinning.
std::vector<Sample> sample(std::span<const SeriesProblem> problems,
                           const SamplingSettings& settings, const FitContext& context);

} // namespace graunt::dysm
