#include "export/chart_export.h"

#include "chart/chart_painter.h"
#include "export/files.h"
#include "figure/figure_table.h"

#include <graunt/error.h>

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

#include <algorithm>

namespace graunt::ui {
namespace {

constexpr int unitsPerInch = 96;
constexpr double centimetresPerInch = 2.54;

QSizeF inches(const ExportSize& size) {
    return QSizeF(size.width, size.height) / centimetresPerInch;
}

void drawOn(QPaintDevice& device, int dotsPerInch, const Figure& figure, const ChartState& state,
            const ExportSize& size) {
    QPainter painter(&device);
    const double scale = static_cast<double>(dotsPerInch) / unitsPerInch;
    painter.scale(scale, scale);
    // Type is 9 points, and smaller only where the chart would have no room for its plot.
    const int fontSize = qRound(std::clamp(std::min(size.width, 1.5 * size.height), 8.0, 12.0));
    drawChart(painter, inches(size) * unitsPerInch, figure, state, {.fontSize = fontSize});
}

QByteArray pngOf(const Figure& figure, const ChartState& state, const ExportSize& size) {
    QBuffer buffer;
    if (!imageOf(figure, state, size).save(&buffer, "PNG")) {
        throw OutputError("The picture is too large to hold in memory. Lower its resolution.");
    }
    return buffer.data();
}

QByteArray svgOf(const Figure& figure, const ChartState& state, const ExportSize& size) {
    QBuffer buffer;
    QSvgGenerator svg;
    svg.setOutputDevice(&buffer);
    svg.setResolution(unitsPerInch);
    svg.setSize((inches(size) * unitsPerInch).toSize());
    svg.setViewBox(QRectF({0, 0}, inches(size) * unitsPerInch));
    // Qt 6.4 writes these two as they are.
    svg.setTitle(figure.title.toHtmlEscaped());
    svg.setDescription(figure.subject.toHtmlEscaped());
    drawOn(svg, unitsPerInch, figure, state, size);
    // A viewer that lacks the font would otherwise fall back on one with serifs.
    const QByteArray family = "font-family=\"" + ChartStyle().font().family().toUtf8();
    return buffer.buffer().replace(family + '"', family + ", sans-serif\"");
}

QByteArray pdfOf(const Figure& figure, const ChartState& state, const ExportSize& size) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&buffer);
    pdf.setTitle(figure.title);
    pdf.setCreator("Graunt");
    pdf.setPageSize(QPageSize(inches(size), QPageSize::Inch, {}, QPageSize::ExactMatch));
    pdf.setPageMargins({});
    drawOn(pdf, pdf.resolution(), figure, state, size);
    return buffer.data();
}

} // namespace

QImage imageOf(const Figure& figure, const ChartState& state, const ExportSize& size) {
    QImage image((inches(size) * size.dotsPerInch).toSize(), QImage::Format_RGB32);
    if (image.isNull()) {
        return image;
    }
    image.fill(Qt::white);
    drawOn(image, size.dotsPerInch, figure, state, size);
    const int dotsPerMetre = qRound(size.dotsPerInch * 100 / centimetresPerInch);
    image.setDotsPerMeterX(dotsPerMetre);
    image.setDotsPerMeterY(dotsPerMetre);
    return image;
}

QByteArray exportChart(const Figure& figure, const ChartState& state, ChartFormat format,
                       const ExportSize& size) {
    switch (format) {
    case ChartFormat::Png:
        return pngOf(figure, state, size);
    case ChartFormat::Svg:
        return svgOf(figure, state, size);
    case ChartFormat::Pdf:
        return pdfOf(figure, state, size);
    case ChartFormat::Csv:
        break;
    }
    return csvOf(tableOf(figure));
}

} // namespace graunt::ui
