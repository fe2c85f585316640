#pragma once

#include "chart/chart_style.h"
#include "figure/viewport.h"

class QPainter;

namespace graunt::ui {

/// Draws the lines and the bands into the plot's rectangle. No other file uses Qt Charts.
void drawCurves(QPainter& painter, const QRectF& plot, const Figure& figure,
                const ChartState& state, const Viewport& view, const ChartStyle& style);

} // namespace graunt::ui
