#pragma once

#include "models/surface/estimation.h"

namespace graunt::surface {

/// All of a fit but its forecaster.
SeriesFit reportOf(const Estimate& estimate, const Structure& structure, const Series& series);

} // namespace graunt::surface
