#pragma once

#include "forecast/forecaster.h"
#include "models/surface/noise.h"

namespace graunt::surface {

struct Outlook {
    std::shared_ptr<const Structure> structure;
    Noise noise;
    Gaussian lastState;
    /// The fitted log rates without their shocks.
    Grid lastingRates;
    /// Without it, the long-run trend is taken as known.
    bool driftUncertainty = true;
    /// Series with the same one have the same long-run trend, path by path.
    std::uint64_t longRunSeed = 0;
};

std::shared_ptr<const Forecaster> forecasterOf(Outlook outlook);

/// Turns a state into the per cent by which each age's rate is falling in a year.
MatrixXd improvementMap(const Structure& structure);

/// Without its numbers.
Term meanImprovementTerm();
std::shared_ptr<Storable> blankSurfaceForecaster();

} // namespace graunt::surface
