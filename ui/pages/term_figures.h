#pragma once

#include "figure/figure.h"

#include <graunt/forecast.h>

namespace graunt::ui {

/// One chart for each chartTitle among the terms, with each term's forecast joined to its past.
/// They know no model: a new model's terms are charted with no change here.
std::vector<Figure> termFigures(const std::vector<Term>& terms, const std::vector<Term>& forecasts,
                                const std::vector<double>& levels);

/// Draws the index of the years after the fit over the fan of its forecast.
void addHeldOut(std::vector<Figure>& figures, const Term& heldOut);

} // namespace graunt::ui
