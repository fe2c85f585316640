#pragma once

#include "figure/viewport.h"

namespace graunt::ui {

/// The value under the pointer.
struct Reading {
    /// Where it is on the screen.
    QPointF point;
    QStringList lines;
};

/// The visible data point or heat-map cell that is nearest to a point of the plot.
std::optional<Reading> readNearest(const Figure& figure, const ChartState& state,
                                   const QRectF& plot, QPointF pointer);

} // namespace graunt::ui
