#pragma once

#include "chart/legend_painter.h"

namespace graunt::ui {

/// The names of a chart's lines, beside their right ends. There are none unless the figure asks for
/// them and a plot of that size has room.
class LineLabels {
public:
    LineLabels(const Figure& figure, const Viewport& view, const ChartStyle& style, QSizeF room);

    /// The room that they take to the right of the plot.
    double width() const { return width_; }
    bool has(const QString& name) const;
    std::vector<LegendEntry> draw(QPainter& painter, const QRectF& plot,
                                  const ChartState& state) const;

private:
    struct Label {
        QString name;
        QColor colour;
        /// Where the line ends, in positions.
        QPointF end;
    };

    const ChartStyle& style_;
    Viewport view_;
    /// From the top down.
    std::vector<Label> labels_;
    double width_ = 0;
};

} // namespace graunt::ui
