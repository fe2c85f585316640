#pragma once

#include "chart/chart_style.h"
#include "figure/viewport.h"

class QPainter;

namespace graunt::ui {

struct LegendEntry {
    QString name;
    QRectF area;
};

/// Draws the entries from the top left of `area`, in as many rows as they need. Qt Charts' own
/// legend cuts names short, and cannot show a band, a line and points as one entry.
std::vector<LegendEntry> drawLegend(QPainter& painter, const QRectF& area, const Figure& figure,
                                    const ChartState& state, const ChartStyle& style);

} // namespace graunt::ui
