#include "chart/point_painter.h"

#include "figure/clipping.h"

#include <QPainter>

namespace graunt::ui {

void drawPoints(QPainter& painter, const QRectF& plot, const Figure& figure,
                const ChartState& state, const Viewport& view, const ChartStyle& style) {
    painter.save();
    for (const Curve& curve : figure.curves) {
        if (curve.mark == Mark::Band || !state.shows(curve)) {
            continue;
        }
        const bool isHollow = curve.mark == Mark::HollowPoints;
        const bool isLine = !isHollow && curve.mark != Mark::Points;
        auto [points, zeros] = clipPoints(figure, curve, view);
        if (isLine && !curve.dotted) {
            // A value between two gaps has no line to show it.
            points.clear();
            for (const Polyline& stretch : clipLine(figure, curve, view)) {
                points += stretch.size() == 1 ? stretch : Polyline();
            }
        }
        painter.setPen(isHollow ? style.penOf(curve) : QPen(Qt::NoPen));
        painter.setBrush(isHollow ? style.paper : style.colourOf(curve));
        const double radius = style.pointSize(curve) / 2;
        for (const QPointF point : points) {
            painter.drawEllipse(view.toScreen(point, plot), radius, radius);
        }
        for (const QPointF zero : isLine ? Polyline() : zeros) {
            const double reach = 1.6 * radius;
            painter.drawPolygon(QPolygonF({{-reach, reach}, {reach, reach}, {0, -reach}})
                                    .translated(view.toScreen(zero, plot)));
        }
    }
    painter.restore();
}

} // namespace graunt::ui
