#pragma once

#include "figure/figure.h"

namespace graunt::ui {

/// Of the vertical axis, or of a heat map's colours.
bool hasLogScale(const Figure& figure);
/// Whether its values could be shown on one.
bool allowsLogScale(const Figure& figure);
/// In order of appearance.
QStringList legendOf(const Figure& figure);

/// What cannot apply, such as a log scale for negative numbers, is passed over.
Figure edited(Figure figure, const ChartEdit& edit);

} // namespace graunt::ui
