#pragma once

#include "chart/chart_style.h"
#include "figure/ticks.h"
#include "figure/viewport.h"

class QPainter;

namespace graunt::ui {

/// The cells and the colour bar of one heat map, on one scale.
class HeatMapPainter {
public:
    HeatMapPainter(const HeatMap& map, const ChartStyle& style);

    void drawCells(QPainter& painter, const QRectF& plot, const Viewport& view) const;
    /// The room that the colour bar needs beside the plot, without its title.
    double colourBarWidth() const;
    void drawColourBar(QPainter& painter, const QRectF& area) const;
    const QString& title() const { return map_.scale.title; }

private:
    /// `position` is on the scale, and may lie beyond its ends.
    QColor colourAt(double position) const;

    const HeatMap& map_;
    const ChartStyle& style_;
    Interval range_;
    std::vector<Tick> ticks_;
    std::vector<QRgb> stops_;
};

} // namespace graunt::ui
