#pragma once

#include "figure/figure.h"

#include <graunt/fit.h>

namespace graunt::ui {

/// One for each run of traces with the same chart. Several traces with one label, such as the
/// losses of an ensemble's networks, are shown by their median and their spread.
std::vector<Figure> traceFigures(const std::vector<Trace>& traces);

} // namespace graunt::ui
