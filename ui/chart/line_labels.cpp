#include "chart/line_labels.h"

#include <QFontMetricsF>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace graunt::ui {
namespace {

constexpr double lineLabelScale = 0.92;
/// In ems: from one label to the next, and from the plot to the labels.
constexpr double labelPitch = 1.1;
constexpr double labelGap = 0.75;

/// Moves rising heights as little as it can, until they are a pitch apart and within the limits.
std::vector<double> spreadOut(std::vector<double> heights, double pitch, Interval limits) {
    // Less their own pitches, the heights must merely not fall: an isotonic regression.
    std::vector<std::pair<double, int>> pools;
    for (std::size_t at = 0; at < heights.size(); ++at) {
        pools.emplace_back(heights[at] - pitch * static_cast<double>(at), 1);
        while (pools.size() > 1 && pools[pools.size() - 2].first > pools.back().first) {
            const auto [mean, count] = pools.back();
            pools.pop_back();
            auto& [before, size] = pools.back();
            before = (before * size + mean * count) / (size + count);
            size += count;
        }
    }
    const double highest =
        std::max(limits.low, limits.high - pitch * static_cast<double>(heights.size() - 1));
    for (std::size_t at = 0; const auto& [mean, count] : pools) {
        for (int member = 0; member < count; ++member, ++at) {
            heights[at] = std::clamp(mean, limits.low, highest) + pitch * static_cast<double>(at);
        }
    }
    return heights;
}

} // namespace

LineLabels::LineLabels(const Figure& figure, const Viewport& view, const ChartStyle& style,
                       QSizeF room)
    : style_(style), view_(view) {
    if (!figure.labelsLines || figure.legend != LegendPlace::Top) {
        return;
    }
    const QFontMetricsF metrics(style.font(lineLabelScale));
    for (const Curve& curve : figure.curves) {
        const bool isLine = curve.mark == Mark::Line || curve.mark == Mark::DashedLine;
        for (std::size_t at = 0; isLine && !curve.legend.isEmpty() && at < curve.x.size(); ++at) {
            const QPointF point(positionOf(figure.x, curve.x[at]),
                                positionOf(figure.y, curve.y[at]));
            if (!view.x.contains(point.x()) || !std::isfinite(point.y())) {
                continue;
            }
            const auto own = std::ranges::find(labels_, curve.legend, &Label::name);
            if (own == labels_.end()) {
                labels_.push_back({curve.legend, style.colourOf(curve), point});
                width_ = std::max(width_, metrics.horizontalAdvance(curve.legend));
            } else if (point.x() > own->end.x()) {
                own->end = point;
            }
        }
    }
    width_ += (labelGap + 0.2) * style.fontSize;
    const double height = static_cast<double>(labels_.size()) * labelPitch * style.fontSize;
    if (labels_.empty() || width_ > 0.33 * room.width() ||
        height > room.height() - 4 * style.fontSize) {
        labels_.clear();
        width_ = 0;
    }
    std::ranges::stable_sort(labels_, std::greater{},
                             [](const Label& label) { return label.end.y(); });
}

bool LineLabels::has(const QString& name) const {
    return std::ranges::count(labels_, name, &Label::name) > 0;
}

std::vector<LegendEntry> LineLabels::draw(QPainter& painter, const QRectF& plot,
                                          const ChartState& state) const {
    if (labels_.empty()) {
        return {};
    }
    const double em = style_.fontSize;
    const QFontMetricsF metrics(style_.font(lineLabelScale));
    std::vector<double> ends;
    ends.reserve(labels_.size());
    for (const Label& label : labels_) {
        ends.push_back(std::clamp(view_.toScreen(label.end, plot).y(), plot.top(), plot.bottom()));
    }
    const std::vector<double> heights =
        spreadOut(ends, labelPitch * em, {plot.top(), plot.bottom()});
    std::vector<LegendEntry> entries;
    painter.save();
    painter.setFont(style_.font(lineLabelScale));
    for (std::size_t at = 0; const Label& label : labels_) {
        const QPointF start(plot.right() + labelGap * em, heights[at]);
        painter.setOpacity(state.hidden.contains(label.name) ? 0.3 : 1);
        painter.setPen(QPen(label.colour, 0.6));
        if (std::abs(ends[at] - heights[at]) > 0.25 * em) {
            painter.drawLine(QPointF(plot.right(), ends[at]), start - QPointF(0.2 * em, 0));
        }
        // Small type needs more contrast than a line does.
        painter.setPen(style_.isDark() ? label.colour : label.colour.darker(118));
        painter.drawText(start + QPointF(0, metrics.capHeight() / 2), label.name);
        entries.push_back({label.name,
                           {start - QPointF(0, labelPitch * em / 2),
                            QSizeF(metrics.horizontalAdvance(label.name), labelPitch * em)}});
        ++at;
    }
    painter.restore();
    return entries;
}

} // namespace graunt::ui
