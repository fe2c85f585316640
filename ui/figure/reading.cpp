#include "figure/reading.h"

#include "figure/ticks.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace graunt::ui {
namespace {

QString valueText(double value) {
    return std::isnan(value) ? QObject::tr("no data") : formatNumber(value, 4);
}

std::optional<int> groupAt(const Axis& axis, double position) {
    if (position < axis[0] || position >= axis.range().last + 1) {
        return std::nullopt;
    }
    return std::ranges::upper_bound(axis.starts(), position) - axis.starts().begin() - 1;
}

double middleOf(const Axis& axis, int group) {
    return (axis[group] + axis.lastOf(group) + 1) / 2.0;
}

std::optional<Reading> readCell(const HeatMap& map, const Viewport& view, const QRectF& plot,
                                QPointF pointer) {
    const QPointF position = view.fromScreen(pointer, plot);
    const auto year = groupAt(map.years, position.x());
    const auto age = groupAt(map.ages, position.y());
    if (!year || !age) {
        return std::nullopt;
    }
    return Reading{view.toScreen({middleOf(map.years, *year), middleOf(map.ages, *age)}, plot),
                   {QObject::tr("Age %1 in %2")
                        .arg(QString::fromStdString(map.ages.label(*age)),
                             QString::fromStdString(map.years.label(*year))),
                    QString("%1: %2").arg(map.scale.title, valueText(map.values(*age, *year)))}};
}

/// Everything that the figure says about one series at one x.
QStringList describe(const Figure& figure, const ChartState& state, const QString& series,
                     double x) {
    QStringList lines{QString("%1 · %2 %3").arg(series, figure.x.title, formatNumber(x, 6))};
    QStringList bands;
    for (const Curve& curve : figure.curves) {
        const auto at = std::ranges::find(curve.x, x) - curve.x.begin();
        if (curve.series != series || !state.shows(curve) || at == std::ssize(curve.x) ||
            std::isnan(curve.y[at])) {
            continue;
        }
        if (curve.mark == Mark::Band) {
            bands.prepend(QObject::tr("%1: %2 to %3")
                              .arg(curve.kind, valueText(curve.y[at]), valueText(curve.upper[at])));
        } else {
            lines.append(figure.y.categories.isEmpty()
                             ? QString("%1: %2").arg(curve.kind, valueText(curve.y[at]))
                             : curve.kind);
        }
    }
    return lines + bands;
}

} // namespace

std::optional<Reading> readNearest(const Figure& figure, const ChartState& state,
                                   const QRectF& plot, QPointF pointer) {
    if (!plot.contains(pointer)) {
        return std::nullopt;
    }
    const Viewport view = viewportOf(figure, state);
    if (figure.heatMap) {
        return readCell(*figure.heatMap, view, plot, pointer);
    }
    const Curve* nearest = nullptr;
    double nearestX = 0;
    QPointF nearestPoint;
    double shortest = HUGE_VAL;
    for (const Curve& curve : figure.curves) {
        if (curve.mark == Mark::Band || !state.shows(curve)) {
            continue;
        }
        for (std::size_t i = 0; i < curve.x.size(); ++i) {
            const bool atFoot = figure.y.logarithmic && curve.y[i] == 0;
            const QPointF position(positionOf(figure.x, curve.x[i]),
                                   atFoot ? view.y.low : positionOf(figure.y, curve.y[i]));
            const QPointF point = view.toScreen(position, plot);
            const double distance = std::hypot(point.x() - pointer.x(), point.y() - pointer.y());
            if (distance < shortest && view.x.contains(position.x()) &&
                view.y.contains(position.y())) {
                shortest = distance;
                nearest = &curve;
                nearestX = curve.x[i];
                nearestPoint = point;
            }
        }
    }
    if (nearest == nullptr) {
        return std::nullopt;
    }
    return Reading{nearestPoint, describe(figure, state, nearest->series, nearestX)};
}

} // namespace graunt::ui
