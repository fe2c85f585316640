#pragma once

#include "chart/legend_painter.h"

namespace graunt::ui {

/// Where the parts of a chart came to be.
struct ChartLayout {
    QRectF plot;
    std::vector<LegendEntry> legend;
};

/// Draws a whole chart, for the screen and for every export alike.
ChartLayout drawChart(QPainter& painter, QSizeF size, const Figure& figure, const ChartState& state,
                      const ChartStyle& style);

} // namespace graunt::ui
