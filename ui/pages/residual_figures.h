#pragma once

#include "figure/figure.h"

#include <graunt/fit.h>

namespace graunt::ui {

/// The heat map, then the residuals by age, by year and by cohort.
std::vector<Figure> residualFigures(const SeriesFit& fit);

} // namespace graunt::ui
