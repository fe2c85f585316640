#include "chart/heat_map_painter.h"

#include "base/colours.h"
#include "chart/palettes.h"

#include <QFontMetricsF>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace graunt::ui {
namespace {

/// Each rectangle reaches a little under the next, or viewers would show hairlines between them.
constexpr double overlap = 0.7;
constexpr double labelScale = 0.92;

} // namespace

HeatMapPainter::HeatMapPainter(const HeatMap& map, const ChartStyle& style)
    : map_(map), style_(style), range_(colourRange(map)), ticks_(ticksFor(map.scale, range_, 7)),
      stops_(paletteOf(map).stops) {
    if (map.lowersMortality) {
        std::ranges::reverse(stops_);
    }
}

QColor HeatMapPainter::colourAt(double position) const {
    double share = (position - range_.low) / range_.length();
    // The two hues meet at 0 even where the user's limits are not symmetric.
    if (map_.diverging) {
        const double reach = position < 0 ? -range_.low : range_.high;
        share = reach > 0 ? 0.5 + 0.5 * position / reach : 0.5;
    }
    const double along = std::clamp(share, 0.0, 1.0) * static_cast<double>(stops_.size() - 1);
    const auto below = std::min(static_cast<std::size_t>(along), stops_.size() - 2);
    return blend(stops_[below], stops_[below + 1], along - static_cast<double>(below));
}

void HeatMapPainter::drawCells(QPainter& painter, const QRectF& plot, const Viewport& view) const {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(Qt::NoPen);
    for (int year = 0; year < map_.years.size(); ++year) {
        for (int age = map_.ages.size() - 1; age >= 0; --age) {
            const QRectF cell(
                view.toScreen(QPointF(map_.years[year], map_.ages.lastOf(age) + 1), plot),
                view.toScreen(QPointF(map_.years.lastOf(year) + 1, map_.ages[age]), plot));
            if (!cell.intersects(plot)) {
                continue;
            }
            const double position = positionOf(map_.scale, map_.values(age, year));
            painter.setBrush(std::isnan(position) ? style_.ink(0.35) : colourAt(position));
            painter.drawRect(cell.adjusted(0, 0, overlap, overlap) & plot);
        }
    }
    painter.restore();
}

double HeatMapPainter::colourBarWidth() const {
    const QFontMetricsF metrics(style_.font(labelScale));
    double widest = 0;
    for (const Tick& tick : ticks_) {
        widest = std::max(widest, metrics.horizontalAdvance(tick.label));
    }
    return 1.7 * style_.fontSize + widest;
}

void HeatMapPainter::drawColourBar(QPainter& painter, const QRectF& area) const {
    constexpr int steps = 64;
    const QRectF bar(area.left(), area.top(), 0.9 * style_.fontSize, area.height());
    for (int step = 0; step < steps; ++step) {
        const double height = bar.height() / steps;
        painter.fillRect(
            QRectF(bar.left(), bar.top() + step * height, bar.width(), height + overlap) & bar,
            colourAt(range_.high - range_.length() * (step + 0.5) / steps));
    }
    const QFontMetricsF metrics(style_.font(labelScale));
    painter.setFont(style_.font(labelScale));
    painter.setPen(QPen(style_.ink(0.8), 0.8));
    for (const Tick& tick : ticks_) {
        const double y =
            bar.bottom() - bar.height() * (tick.position - range_.low) / range_.length();
        painter.drawLine(QLineF(bar.right(), y, bar.right() + 0.25 * style_.fontSize, y));
        painter.drawText(QPointF(bar.right() + 0.5 * style_.fontSize, y + metrics.capHeight() / 2),
                         tick.label);
    }
}

} // namespace graunt::ui
