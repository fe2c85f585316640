#include "chart/plot_painter.h"

#include "chart/heat_map_painter.h"
#include "chart/point_painter.h"
#include "chart/qt_charts_adapter.h"
#include "figure/edits.h"

#include <QFontMetricsF>
#include <QPainter>

#include <algorithm>

namespace graunt::ui {
namespace {

/// In ems.
constexpr double tickLength = 0.3;
constexpr double axisTitleRoom = 1.35;
constexpr double tickFontScale = 0.92;

/// Centred on a point, and made smaller where it would be longer than `room`.
void drawAxisTitle(QPainter& painter, QPointF centre, double angle, double room,
                   const QString& text, const ChartStyle& style) {
    const double natural = QFontMetricsF(style.font()).horizontalAdvance(text);
    const QFont font = style.font(natural > room ? std::max(0.7, room / natural - 0.04) : 1);
    const QFontMetricsF metrics(font);
    painter.save();
    painter.translate(centre);
    painter.rotate(angle);
    painter.setFont(font);
    painter.setPen(style.ink(0.9));
    painter.drawText(QPointF(-metrics.horizontalAdvance(text) / 2, metrics.capHeight() / 2), text);
    painter.restore();
}

int mostTicksIn(double length, double pitch) {
    return std::min(11, qRound(length / pitch));
}

} // namespace

void drawParagraph(QPainter& painter, QRectF& rest, Qt::Alignment side, QString text,
                   const QFont& font, const QColor& colour, double rightInset) {
    if (text.isEmpty()) {
        return;
    }
    text.replace(": ", QString(':') + QChar(QChar::Nbsp));
    const int flags = static_cast<int>(side | Qt::AlignLeft) | Qt::TextWordWrap;
    // The slack is for a viewer that sets an SVG in a wider font.
    const QRectF area = rest.adjusted(0, 0, -rightInset - 0.02 * rest.width(), 0);
    const double height = QFontMetricsF(font).boundingRect(area, flags, text).height() + 2;
    painter.setFont(font);
    painter.setPen(colour);
    painter.drawText(area, flags | Qt::TextDontClip, text);
    rest.adjust(0, side == Qt::AlignTop ? height : 0, 0, side == Qt::AlignTop ? 0 : -height);
}

PlotPainter::PlotPainter(const Figure& figure, const ChartState& state, const ChartStyle& style,
                         QSizeF room, PlotLabels labels)
    : figure_(figure), state_(state), style_(style), labels_(labels),
      view_(viewportOf(figure, state)), lineLabels_(figure, view_, style, room) {
    const double em = style.fontSize;
    yTicks_ = ticksFor(figure.y, view_.y, mostTicksIn(room.height(), 2.3 * em));
    const double width = room.width() - lineLabels_.width() - colourBarWidth();
    xTicks_ = ticksFor(figure.x, view_.x, mostTicksIn(width, 4.6 * em));
}

double PlotPainter::tickLabelWidth() const {
    const QFontMetricsF metrics(style_.font(tickFontScale));
    double widest = 0;
    for (const Tick& tick : yTicks_) {
        widest = std::max(widest, metrics.horizontalAdvance(tick.label));
    }
    return widest;
}

double PlotPainter::colourBarWidth() const {
    return figure_.heatMap ? HeatMapPainter(*figure_.heatMap, style_).colourBarWidth() +
                                 (axisTitleRoom + 0.8) * style_.fontSize
                           : 0;
}

QMarginsF PlotPainter::margins() const {
    const double em = style_.fontSize;
    const auto roomFor = [em](const FigureAxis& axis) {
        return axis.title.isEmpty() ? 0 : axisTitleRoom * em;
    };
    // Half of the last label may overhang the end of the horizontal axis.
    const double beside =
        std::max({em, lineLabels_.width(), labels_.colourBar ? colourBarWidth() : 0});
    return {labels_.y ? roomFor(figure_.y) + tickLabelWidth() + 2.3 * tickLength * em
                      : tickLength * em,
            0.55 * em, beside, labels_.x ? roomFor(figure_.x) + 1.55 * em : 0.6 * em};
}

QStringList PlotPainter::unlabelled() const {
    QStringList names = legendOf(figure_);
    names.removeIf([this](const QString& name) { return lineLabels_.has(name); });
    return names;
}

void PlotPainter::drawAxes(QPainter& painter, const QRectF& plot) const {
    const double em = style_.fontSize;
    const QFontMetricsF metrics(style_.font(tickFontScale));
    const QPen grid(figure_.heatMap ? QPen(Qt::NoPen) : QPen(style_.ink(0.09), 0.8));
    const QPen axis(style_.ink(0.55), 0.8);
    painter.setFont(style_.font(tickFontScale));
    const auto drawTick = [&](QPointF foot, QPointF across, QPointF outwards, QPointF label,
                              const QString& text) {
        painter.setPen(grid);
        painter.drawLine(foot, across);
        painter.setPen(axis);
        painter.drawLine(foot, foot + tickLength * em * outwards);
        painter.setPen(style_.ink(0.8));
        painter.drawText(foot + label, text);
    };
    for (const auto& [position, label] : xTicks_) {
        const double x = view_.toScreen({position, 0}, plot).x();
        drawTick({x, plot.bottom()}, {x, plot.top()}, {0, 1},
                 {-metrics.horizontalAdvance(label) / 2, 1.3 * em}, labels_.x ? label : QString());
    }
    for (const auto& [position, label] : yTicks_) {
        const double y = view_.toScreen({0, position}, plot).y();
        drawTick(
            {plot.left(), y}, {plot.right(), y}, {-1, 0},
            {-metrics.horizontalAdvance(label) - 1.8 * tickLength * em, metrics.capHeight() / 2},
            labels_.y ? label : QString());
    }
    painter.setPen(axis);
    painter.drawLine(plot.bottomLeft(), plot.bottomRight());
    painter.drawLine(plot.bottomLeft(), plot.topLeft());
    const QMarginsF room = margins();
    if (labels_.x) {
        drawAxisTitle(painter, {plot.center().x(), plot.bottom() + room.bottom() - 0.7 * em}, 0,
                      plot.width() + 2 * em, figure_.x.title, style_);
    }
    if (labels_.y) {
        drawAxisTitle(painter, {plot.left() - room.left() + 0.5 * em, plot.center().y()}, -90,
                      plot.height() + 1.5 * em, figure_.y.title, style_);
    }
}

void PlotPainter::drawGuides(QPainter& painter, const QRectF& plot) const {
    QPen pen(style_.ink(0.5), 0.8, Qt::SolidLine, Qt::FlatCap);
    const auto drawUpright = [&](double position) {
        const double x = view_.toScreen({position, 0}, plot).x();
        painter.drawLine(QLineF(x, plot.top(), x, plot.bottom()));
        return x;
    };
    painter.setPen(pen);
    if (figure_.zeroLine && view_.y.contains(0)) {
        const double y = view_.toScreen({0, 0}, plot).y();
        painter.drawLine(QLineF(plot.left(), y, plot.right(), y));
    }
    if (const auto& marker = figure_.marker; marker && view_.x.contains(marker->x)) {
        painter.setPen(QPen(style_.ink(0.75), 1));
        painter.setFont(style_.font(0.88));
        const double x = drawUpright(marker->x);
        const double gap = 0.35 * style_.fontSize;
        const double width = QFontMetricsF(painter.font()).horizontalAdvance(marker->label);
        const QPointF start(x + gap + width < plot.right() ? x + gap : x - gap - width,
                            plot.top() + style_.fontSize);
        painter.fillRect(QRectF(start.x(), plot.top() + gap / 2, width, style_.fontSize + gap / 2),
                         style_.paper);
        painter.drawText(start, marker->label);
    }
    if (const auto x = figure_.divider; x && view_.x.contains(*x)) {
        pen = figure_.heatMap ? QPen(Qt::white, 1.2, Qt::SolidLine, Qt::FlatCap) : pen;
        pen.setDashPattern({2, 3});
        painter.setPen(pen);
        drawUpright(*x);
    }
}

void PlotPainter::drawColourBar(QPainter& painter, const QRectF& plot) const {
    if (figure_.heatMap) {
        const double em = style_.fontSize;
        const HeatMapPainter map(*figure_.heatMap, style_);
        map.drawColourBar(painter, plot.translated(plot.width() + 0.8 * em, 0));
        drawAxisTitle(painter, {plot.right() + colourBarWidth() - 0.7 * em, plot.center().y()}, -90,
                      plot.height() + 1.5 * em, map.title(), style_);
    }
}

std::vector<LegendEntry> PlotPainter::draw(QPainter& painter, const QRectF& plot) const {
    if (figure_.heatMap) {
        HeatMapPainter(*figure_.heatMap, style_).drawCells(painter, plot, view_);
    }
    drawAxes(painter, plot);
    drawGuides(painter, plot);
    drawPoints(painter, plot, figure_, state_, view_, style_);
    drawCurves(painter, plot, figure_, state_, view_, style_);
    if (labels_.colourBar) {
        drawColourBar(painter, plot);
    }
    return lineLabels_.draw(painter, plot, state_);
}

} // namespace graunt::ui
