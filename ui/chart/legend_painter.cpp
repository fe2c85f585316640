#include "chart/legend_painter.h"

#include <QFontMetricsF>
#include <QPainter>

#include <map>

namespace graunt::ui {
namespace {

void drawSwatch(QPainter& painter, const QRectF& box, const Figure& figure, const QString& name,
                const ChartStyle& style) {
    std::map<Mark, const Curve*> marks;
    for (const Curve& curve : figure.curves) {
        if (curve.legend == name) {
            marks.emplace(curve.mark, &curve);
        }
    }
    if (marks.contains(Mark::Line)) {
        marks.erase(Mark::DashedLine);
        marks.erase(Mark::HollowPoints);
    }
    const QPointF centre = box.center();
    for (const auto& [mark, curve] : marks) {
        painter.setPen(style.penOf(*curve));
        if (mark == Mark::Band) {
            painter.fillRect(box, style.fillOf(*curve, curve->depth + 1));
        } else if (mark == Mark::Points || mark == Mark::HollowPoints) {
            const double radius = style.pointSize(*curve) / 2;
            painter.setBrush(mark == Mark::Points ? style.colourOf(*curve) : style.paper);
            painter.drawEllipse(centre, radius, radius);
        } else {
            painter.drawLine(QLineF(box.left() + 1, centre.y(), box.right() - 1, centre.y()));
        }
    }
}

} // namespace

std::vector<LegendEntry> drawLegend(QPainter& painter, const QRectF& area, const Figure& figure,
                                    const ChartState& state, const ChartStyle& style) {
    QStringList names;
    for (const Curve& curve : figure.curves) {
        if (!curve.legend.isEmpty() && !names.contains(curve.legend)) {
            names.append(curve.legend);
        }
    }
    const double em = style.fontSize;
    const QFontMetricsF metrics(style.font(0.92));
    std::vector<LegendEntry> entries;
    QPointF corner = area.topLeft();
    painter.save();
    painter.setFont(style.font(0.92));
    for (const QString& name : names) {
        const QSizeF size(1.75 * em + metrics.horizontalAdvance(name), 1.35 * em);
        if (corner.x() > area.left() && corner.x() + size.width() > area.right()) {
            corner = {area.left(), corner.y() + size.height()};
        }
        painter.setOpacity(state.hidden.contains(name) ? 0.3 : 1);
        drawSwatch(painter, {corner + QPointF(0, 0.3 * em), QSizeF(1.4 * em, 0.75 * em)}, figure,
                   name, style);
        painter.setPen(style.ink(0.9));
        painter.drawText(corner + QPointF(1.75 * em, (size.height() + metrics.capHeight()) / 2),
                         name);
        entries.push_back({name, {corner, size}});
        corner.rx() += size.width() + 0.9 * em;
    }
    painter.restore();
    return entries;
}

} // namespace graunt::ui
