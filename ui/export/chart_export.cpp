#include "export/chart_export.h"

#include "base/files.h"
#include "chart/chart_painter.h"
#include "figure/figure_table.h"

#include <algorithm>

namespace graunt::ui {

Drawing drawingOf(const Figure& figure, const ChartState& state, const ExportSize& size) {
    const QSizeF units = QSizeF(size.width, size.height) / centimetresPerInch * unitsPerInch;
    // Type is 9 points, and smaller only where the chart would have no room for its plot.
    const int fontSize =
        figure.fontSize ? unitsOfPoints(*figure.fontSize)
                        : qRound(std::clamp(std::min(size.width, 1.5 * size.height), 8.0, 12.0));
    return {.size = units,
            .title = figure.title,
            .description = figure.subject,
            .isDense = figure.heatMap.has_value(),
            .draw = [=](QPainter& painter, const QColor& /*ink*/) {
                drawChart(painter, units, figure, state, {.fontSize = fontSize});
            }};
}

QImage imageOf(const Figure& figure, const ChartState& state, const ExportSize& size) {
    return imageOf(drawingOf(figure, state, size), size.dotsPerInch);
}

QByteArray exportChart(const Figure& figure, const ChartState& state, ChartFormat format,
                       const ExportSize& size) {
    switch (format) {
    case ChartFormat::Png:
        return pngOf(imageOf(figure, state, size));
    case ChartFormat::Svg:
        return svgOf(drawingOf(figure, state, size));
    case ChartFormat::Pdf:
        return pdfOf(drawingOf(figure, state, size));
    case ChartFormat::Csv:
        break;
    }
    return csvOf(tableOf(figure));
}

} // namespace graunt::ui
