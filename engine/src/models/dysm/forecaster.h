#pragma once

#include "forecast/forecaster.h"
#include "models/dysm/sampling.h"

namespace graunt::dysm {

/// Each path carries one draw's last state on, with that draw's steps. It takes the draw's drift
/// too, or without `driftUncertainty` the mean one.
std::shared_ptr<const Forecaster> forecasterOf(const Sample& sample, const Series& series,
                                               double background, bool driftUncertainty);

/// Paths of the fitted years, from up to 1,000 of the draws.
std::shared_ptr<const ModelForecast> fittedPathsOf(const Sample& sample, const Series& series,
                                                   double background);
std::shared_ptr<Storable> blankWalkForecaster();
std::shared_ptr<Storable> blankStatePaths();

} // namespace graunt::dysm
