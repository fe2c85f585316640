#pragma once

#include "chart/chart_style.h"
#include "figure/viewport.h"

class QPainter;

namespace graunt::ui {

struct LegendEntry {
    QString name;
    QRectF area;
};

/// Takes room for the entries from the figure's side of `rest`, and draws them there. Qt Charts'
/// own legend cuts names short, and cannot show a band, a line and points as one entry.
std::vector<LegendEntry> drawLegend(QPainter& painter, QRectF& rest, const Figure& figure,
                                    const QStringList& names, const ChartState& state,
                                    const ChartStyle& style);

} // namespace graunt::ui
