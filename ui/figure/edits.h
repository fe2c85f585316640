#pragma once

#include "figure/viewport.h"

namespace graunt::ui {

/// Of the vertical axis, or of a heat map's colours.
bool hasLogScale(const Figure& figure);
/// Whether its values could be shown on one.
bool allowsLogScale(const Figure& figure);
/// In order of appearance.
QStringList legendOf(const Figure& figure);

/// What an edit calls a legend entry. "Factor 1 (76%)" is "Factor 1", as its share changes with the
/// fit.
std::string editNameOf(const QString& legend);

/// Whether its vertical axis, or its colour bar, shows death rates.
bool showsRates(const Figure& figure);

/// The edit, with the zoom as its limits and with the series that the reader has hidden.
ChartEdit withState(ChartEdit edit, const Figure& original, const ChartState& state);

/// Gives `edit` each change of colours, labels, bands and scales that leads from `before` to
/// `after`. Titles and limits are left alone, since they belong to one chart.
ChartEdit withChangesOfLook(ChartEdit edit, const ChartEdit& before, const ChartEdit& after);

/// What cannot apply, such as a log scale for negative numbers, is passed over.
Figure edited(Figure figure, const ChartEdit& edit);

} // namespace graunt::ui
