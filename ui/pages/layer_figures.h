#pragma once

#include "figure/figure.h"

#include <graunt/fit.h>

namespace graunt::ui {

/// A heat map for each layer of the fit.
std::vector<Figure> layerFigures(const SeriesFit& fit);

} // namespace graunt::ui
