#pragma once

#include "chart/chart_style.h"
#include "figure/viewport.h"

#include <functional>

class QPainter;

namespace graunt::ui {

/// Draws the axes, the grid and the curves into `area`, and returns the plot's rectangle within
/// it. `underlay` is given that rectangle first, to draw what lies beneath the curves.
/// No other file uses Qt Charts.
QRectF drawPlot(QPainter& painter, const QRectF& area, const Figure& figure,
                const ChartState& state, const ChartStyle& style,
                const std::function<void(const QRectF&)>& underlay);

} // namespace graunt::ui
