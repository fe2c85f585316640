#pragma once

#include "chart/chart_style.h"
#include "figure/viewport.h"

class QPainter;

namespace graunt::ui {

void drawCells(QPainter& painter, const QRectF& plot, const HeatMap& map, const Viewport& view,
               const ChartStyle& style);

/// The room that the colour bar needs beside the plot, without its title.
double colourBarWidth(const HeatMap& map, const ChartStyle& style);

void drawColourBar(QPainter& painter, const QRectF& area, const HeatMap& map,
                   const ChartStyle& style);

} // namespace graunt::ui
