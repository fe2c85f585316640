#pragma once

#include <graunt/forecast.h>

#include <span>
#include <vector>

namespace graunt {

/// The forecast distribution of one log rate, as a mixture of a few normals.
struct Predictive {
    struct Part {
        double weight = 1;
        double mean = 0;
        double sd = 0;
    };

    std::vector<Part> parts;
    double median = missing;
    /// The central 95%.
    Band band;
};

Predictive normalPredictive(double mean, double sd);

/// From draws, which it sorts. An outcome is often beyond the last of them, where a histogram or a
/// kernel estimate has next to nothing; so they get one normal, or up to three if BIC prefers that.
Predictive smoothedPredictive(std::span<float> draws);

} // namespace graunt
