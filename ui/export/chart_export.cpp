#include "export/chart_export.h"

#include "base/files.h"
#include "chart/chart_painter.h"

#include <QObject>

#include <algorithm>
#include <array>

namespace graunt::ui {

QString suffixOf(PictureFormat format) {
    constexpr std::array suffixes{"png", "svg", "pdf"};
    return suffixes.at(static_cast<std::size_t>(format));
}

std::vector<JournalWidth> journalWidths() {
    return {{QObject::tr("1 column"), 8.5},
            {QObject::tr("1½ columns"), 12},
            {QObject::tr("2 columns"), 17}};
}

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

Drawing drawingOf(const Composite& figure) {
    const QSizeF units = QSizeF(figure.width, figure.height) / centimetresPerInch * unitsPerInch;
    return {.size = units,
            .title = figure.title,
            .description = figure.sourceLine,
            .isDense = std::ranges::any_of(
                figure.panels, [](const Figure& panel) { return panel.heatMap.has_value(); }),
            .draw = [=](QPainter& painter, const QColor& /*ink*/) {
                drawComposite(painter, units, figure, {.fontSize = unitsOfPoints(figure.fontSize)});
            }};
}

QByteArray encoded(const Drawing& recorded, PictureFormat format, int dotsPerInch) {
    return format == PictureFormat::Png   ? pngOf(imageOf(recorded, dotsPerInch))
           : format == PictureFormat::Svg ? svgOf(recorded)
                                          : pdfOf(recorded);
}

QByteArray pictureOf(const Drawing& drawing, PictureFormat format, int dotsPerInch,
                     const Pace& pace) {
    QByteArray contents;
    const Drawing recorded = recordingOf(drawing);
    pace.await([&](const std::stop_token&) { contents = encoded(recorded, format, dotsPerInch); });
    return contents;
}

void savePicture(const QString& path, const Drawing& drawing, PictureFormat format, int dotsPerInch,
                 const Pace& pace) {
    const QByteArray contents = pictureOf(drawing, format, dotsPerInch, pace);
    pace.await([&](const std::stop_token&) { saveFile(path, contents); });
}

} // namespace graunt::ui
