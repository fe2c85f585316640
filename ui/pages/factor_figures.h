#pragma once

#include "pages/controls.h"

#include <graunt/results.h>

namespace graunt::ui {

/// The charts of a fit's terms and of their forecasts. The scale of a latent factor is arbitrary,
/// so here each gets a level with a standard deviation of 1, and a label with its share of the
/// variation. A model with such factors also gets a chart of their effects in the chosen year.
std::vector<Figure> factorFigures(const SeriesFit& fit, std::vector<Term> forecasts,
                                  const ViewSettings& view);

} // namespace graunt::ui
