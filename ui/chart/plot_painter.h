#pragma once

#include "chart/line_labels.h"
#include "figure/ticks.h"

namespace graunt::ui {

/// Which axes have their labels and titles. A panel leaves out those that it shares with others.
struct PlotLabels {
    bool x = true;
    bool y = true;
    bool colourBar = true;
};

/// The axes, the grid and the marks of one chart, with whatever stands beside them.
class PlotPainter {
public:
    /// `room` is about the size that the plot will have. It refers to its arguments.
    PlotPainter(const Figure& figure, const ChartState& state, const ChartStyle& style, QSizeF room,
                PlotLabels labels = {});

    /// The room that it needs around the plot.
    QMarginsF margins() const;
    /// The entries of the legend that no line's own label stands for.
    QStringList unlabelled() const;
    /// Returns where the labels of the lines came to be.
    std::vector<LegendEntry> draw(QPainter& painter, const QRectF& plot) const;
    void drawColourBar(QPainter& painter, const QRectF& plot) const;
    double colourBarWidth() const;

private:
    void drawAxes(QPainter& painter, const QRectF& plot) const;
    void drawGuides(QPainter& painter, const QRectF& plot) const;
    double tickLabelWidth() const;

    const Figure& figure_;
    const ChartState& state_;
    const ChartStyle& style_;
    PlotLabels labels_;
    Viewport view_;
    std::vector<Tick> xTicks_;
    std::vector<Tick> yTicks_;
    LineLabels lineLabels_;
};

/// Takes room for wrapped text from the top or the bottom of `rest`, and draws the text there.
void drawParagraph(QPainter& painter, QRectF& rest, Qt::Alignment side, QString text,
                   const QFont& font, const QColor& colour, double rightInset = 0);

} // namespace graunt::ui
