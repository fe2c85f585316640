#pragma once

#include "chart/legend_painter.h"
#include "figure/composite.h"

namespace graunt::ui {

/// Where the parts of a chart came to be.
struct ChartLayout {
    QRectF plot;
    std::vector<LegendEntry> legend;
};

/// Draws a whole chart, for the screen and for every export alike.
ChartLayout drawChart(QPainter& painter, QSizeF size, const Figure& chart, const ChartState& state,
                      const ChartStyle& style);

/// Likewise for a figure of one or more panels.
void drawComposite(QPainter& painter, QSizeF size, const Composite& figure,
                   const ChartStyle& style);

} // namespace graunt::ui
