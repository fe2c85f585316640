#include "figure/clipping.h"

#include <algorithm>
#include <cmath>

namespace graunt::ui {
namespace {

/// The stretches between gaps. Infinities become numbers far outside the view.
std::vector<Polyline> stretchesOf(const Figure& figure, const Curve& curve,
                                  const std::vector<double>& values, const Viewport& view) {
    const double far = 1e6 * view.y.length();
    std::vector<Polyline> stretches(1);
    for (std::size_t i = 0; i < values.size(); ++i) {
        const double y = positionOf(figure.y, values[i]);
        const bool gap = curve.mark == Mark::Band
                             ? std::isnan(curve.y[i]) || std::isnan(curve.upper[i])
                             : !std::isfinite(y);
        if (gap) {
            stretches.emplace_back();
        } else {
            stretches.back().append({positionOf(figure.x, curve.x[i]),
                                     std::clamp(y, view.y.low - far, view.y.high + far)});
        }
    }
    return stretches;
}

/// Adds a vertex wherever the line crosses a side of the view, so that no segment straddles one.
Polyline splitAtSides(const Polyline& line, const Viewport& view) {
    Polyline split = line.mid(0, 1);
    for (qsizetype i = 1; i < line.size(); ++i) {
        const QPointF from = line[i - 1];
        const QPointF step = line[i] - from;
        std::vector<double> shares{
            (view.x.low - from.x()) / step.x(), (view.x.high - from.x()) / step.x(),
            (view.y.low - from.y()) / step.y(), (view.y.high - from.y()) / step.y()};
        std::erase_if(shares, [](double share) { return !(share > 0 && share < 1); });
        std::ranges::sort(shares);
        for (const double share : shares) {
            split.append(from + share * step);
        }
        split.append(line[i]);
    }
    return split;
}

QPointF clamped(QPointF point, const Viewport& view) {
    return {std::clamp(point.x(), view.x.low, view.x.high),
            std::clamp(point.y(), view.y.low, view.y.high)};
}

Polyline clipEdge(const Polyline& edge, const Viewport& view) {
    const double slack = 1e-6 * view.x.length();
    Polyline visible;
    for (const QPointF point : splitAtSides(edge, view)) {
        if (Interval{view.x.low - slack, view.x.high + slack}.contains(point.x())) {
            visible.append(clamped(point, view));
        }
    }
    return visible;
}

} // namespace

std::vector<Polyline> clipLine(const Figure& figure, const Curve& line, const Viewport& view) {
    std::vector<Polyline> visible;
    for (const Polyline& stretch : stretchesOf(figure, line, line.y, view)) {
        const Polyline split = splitAtSides(stretch, view);
        if (split.size() == 1 && clamped(split[0], view) == split[0]) {
            visible.push_back(split);
        }
        bool drawing = false;
        for (qsizetype i = 1; i < split.size(); ++i) {
            const QPointF middle = (split[i - 1] + split[i]) / 2;
            const bool inside = view.x.contains(middle.x()) && view.y.contains(middle.y());
            if (inside && !drawing) {
                visible.push_back({clamped(split[i - 1], view)});
            }
            if (inside) {
                visible.back().append(clamped(split[i], view));
            }
            drawing = inside;
        }
    }
    return visible;
}

std::vector<BandEdges> clipBand(const Figure& figure, const Curve& band, const Viewport& view) {
    std::vector<Polyline> lower = stretchesOf(figure, band, band.y, view);
    std::vector<Polyline> upper = stretchesOf(figure, band, band.upper, view);
    std::vector<BandEdges> visible;
    for (std::size_t i = 0; i < lower.size(); ++i) {
        // A band of one year would have no area, so it is drawn as a narrow bar.
        for (Polyline* edge : {&lower[i], &upper[i]}) {
            if (const QPointF half(0.3, 0); edge->size() == 1) {
                *edge = {edge->front() - half, edge->front() + half};
            }
        }
        BandEdges edges{clipEdge(lower[i], view), clipEdge(upper[i], view)};
        if (edges.lower.size() > 1 && edges.upper.size() > 1) {
            visible.push_back(std::move(edges));
        }
    }
    return visible;
}

VisiblePoints clipPoints(const Figure& figure, const Curve& points, const Viewport& view) {
    VisiblePoints visible;
    for (std::size_t i = 0; i < points.x.size(); ++i) {
        const QPointF point(positionOf(figure.x, points.x[i]), positionOf(figure.y, points.y[i]));
        if (!view.x.contains(point.x())) {
            continue;
        }
        if (view.y.contains(point.y())) {
            visible.points.append(point);
        } else if (figure.y.logarithmic && points.y[i] == 0) {
            visible.zeros.append({point.x(), view.y.low + 0.02 * view.y.length()});
        }
    }
    return visible;
}

} // namespace graunt::ui
