#pragma once

#include "forecast/forecaster.h"
#include "numeric/eigen_grid.h"

namespace graunt::ensemble {

/// The weights are by member and horizon; the last horizon's hold for all later ones.
std::shared_ptr<const Forecaster> mixtureOf(std::vector<std::shared_ptr<const Forecaster>> members,
                                            int ages, MatrixXd weights);
std::shared_ptr<Storable> blankMixedForecaster();

} // namespace graunt::ensemble
