#include "chart/chart_painter.h"

#include "chart/heat_map_painter.h"
#include "chart/qt_charts_adapter.h"

#include <QFontMetricsF>
#include <QPainter>

#include <algorithm>

namespace graunt::ui {
namespace {

/// Takes room for wrapped text from the top or the bottom of `rest`, and draws the text there.
void drawParagraph(QPainter& painter, QRectF& rest, Qt::Alignment side, QString text,
                   const QFont& font, const QColor& colour, double rightInset = 0) {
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

} // namespace

ChartLayout drawChart(QPainter& painter, QSizeF size, const Figure& figure, const ChartState& state,
                      const ChartStyle& style) {
    const double em = style.fontSize;
    painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    painter.fillRect(QRectF({0, 0}, size), style.paper);
    QRectF rest = QRectF({0, 0}, size).adjusted(0.7 * em, 0.6 * em, -0.5 * em, -0.4 * em);

    drawParagraph(painter, rest, Qt::AlignTop, figure.title, style.font(1.08, true), style.ink(),
                  style.titleInset);
    if (!style.compact) {
        drawParagraph(painter, rest, Qt::AlignTop, figure.subject, style.font(0.92),
                      style.ink(0.7));
    }
    drawParagraph(painter, rest, Qt::AlignTop, figure.warning, style.font(0.92, true),
                  style.warningColour());
    drawParagraph(painter, rest, Qt::AlignBottom, figure.note, style.font(0.84), style.ink(0.7));

    ChartLayout layout{.legend = drawLegend(painter, rest, figure, state, style)};
    rest.setTop(rest.top() + 0.1 * em);

    const double titleRoom = 1.25 * em;
    const auto map =
        figure.heatMap ? std::optional(HeatMapPainter(*figure.heatMap, style)) : std::nullopt;
    const double barRoom = map ? map->colourBarWidth() + titleRoom : 0;
    const QRectF area = rest.adjusted(titleRoom, 0, -barRoom, -titleRoom);
    if (area.width() < 4 * em || area.height() < 4 * em) {
        return layout;
    }
    layout.plot = drawPlot(painter, area, figure, state, style, [&](const QRectF& plot) {
        if (map) {
            map->drawCells(painter, plot, viewportOf(figure, state));
        }
    });

    const QPointF centre = layout.plot.center();
    const double height = std::min(rest.height(), layout.plot.height() + em);
    drawAxisTitle(painter, {centre.x(), area.bottom() + 0.3 * titleRoom}, 0, area.width(),
                  figure.x.title, style);
    drawAxisTitle(painter, {rest.left() + 0.4 * titleRoom, centre.y()}, -90, height, figure.y.title,
                  style);
    if (map) {
        map->drawColourBar(painter,
                           {area.right(), layout.plot.top(), barRoom, layout.plot.height()});
        drawAxisTitle(painter, {rest.right() - 0.5 * titleRoom, centre.y()}, -90, height,
                      map->title(), style);
    }
    return layout;
}

} // namespace graunt::ui
