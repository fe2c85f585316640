#include "chart/heat_map_painter.h"

#include "figure/ticks.h"

#include <QFontMetricsF>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace graunt::ui {
namespace {

/// Each rectangle reaches a little under the next, or viewers would show hairlines between them.
constexpr double overlap = 0.7;
constexpr double labelScale = 0.92;

std::vector<Tick> colourTicks(const HeatMap& map) {
    return ticksFor(map.scale, colourRange(map), 7);
}

} // namespace

void drawCells(QPainter& painter, const QRectF& plot, const HeatMap& map, const Viewport& view,
               const ChartStyle& style) {
    const Interval range = colourRange(map);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(Qt::NoPen);
    for (int year = 0; year < map.years.size(); ++year) {
        for (int age = map.ages.size() - 1; age >= 0; --age) {
            const QRectF cell(
                view.toScreen(QPointF(map.years[year], map.ages.lastOf(age) + 1), plot),
                view.toScreen(QPointF(map.years.lastOf(year) + 1, map.ages[age]), plot));
            if (!cell.intersects(plot)) {
                continue;
            }
            const double position = positionOf(map.scale, map.values(age, year));
            painter.setBrush(std::isnan(position)
                                 ? style.ink(0.35)
                                 : ChartStyle::heatColour((position - range.low) / range.length(),
                                                          map.diverging));
            painter.drawRect(cell.adjusted(0, 0, overlap, overlap) & plot);
        }
    }
    painter.restore();
}

double colourBarWidth(const HeatMap& map, const ChartStyle& style) {
    const QFontMetricsF metrics(style.font(labelScale));
    double widest = 0;
    for (const Tick& tick : colourTicks(map)) {
        widest = std::max(widest, metrics.horizontalAdvance(tick.label));
    }
    return 1.7 * style.fontSize + widest;
}

void drawColourBar(QPainter& painter, const QRectF& area, const HeatMap& map,
                   const ChartStyle& style) {
    constexpr int steps = 64;
    const QRectF bar(area.left(), area.top(), 0.9 * style.fontSize, area.height());
    for (int step = 0; step < steps; ++step) {
        const double height = bar.height() / steps;
        painter.fillRect(
            QRectF(bar.left(), bar.top() + step * height, bar.width(), height + overlap) & bar,
            ChartStyle::heatColour(1 - (step + 0.5) / steps, map.diverging));
    }
    const Interval range = colourRange(map);
    const QFontMetricsF metrics(style.font(labelScale));
    painter.setFont(style.font(labelScale));
    painter.setPen(QPen(style.ink(0.8), 0.8));
    for (const Tick& tick : colourTicks(map)) {
        const double y = bar.bottom() - bar.height() * (tick.position - range.low) / range.length();
        painter.drawLine(QLineF(bar.right(), y, bar.right() + 0.25 * style.fontSize, y));
        painter.drawText(QPointF(bar.right() + 0.5 * style.fontSize, y + metrics.capHeight() / 2),
                         tick.label);
    }
}

} // namespace graunt::ui
