#include "chart/chart_style.h"
#include "export/pictures.h"
#include "report/report.h"
#include "text/markdown.h"
#include "text/picture_painter.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QTextBlock>
#include <QTextTable>

namespace graunt::ui {
namespace {

/// What both a browser and Qt understand.
constexpr const char* reportStyle = R"(
h2 { margin-top: 30px; margin-bottom: 8px; color: #005a8c; }
h3 { margin-top: 20px; margin-bottom: 6px; }
h4 { margin-top: 12px; margin-bottom: 4px; }
p, ul { margin-top: 6px; margin-bottom: 6px; }
table { margin-top: 6px; margin-bottom: 12px; border-collapse: collapse; }
th, td { padding: 3px 14px 3px 0; font-size: 12px; }
th { border-bottom: 1px solid #555555; }
td { border-bottom: 1px solid #dddddd; }
.formula { margin-left: 28px; margin-top: 10px; margin-bottom: 10px; }
.quiet { color: #555555; }
.answer { font-weight: bold; }
.caption { font-size: 12px; margin-bottom: 14px; }
.warning { color: #a63a00; font-weight: bold; }
)";

QString pictureTagOf(const Drawing& drawing) {
    constexpr int denseResolution = 200;
    const QByteArray source =
        drawing.isDense ? "image/png;base64," + pngOf(imageOf(drawing, denseResolution)).toBase64()
                        : "image/svg+xml;base64," + svgOf(drawing).toBase64();
    return QString(R"(<img alt="%1" width="%2"%3 src="data:%4">)")
        .arg(drawing.title.toHtmlEscaped(), QString::number(qRound(drawing.size.width())),
             drawing.descent
                 ? QString(R"( style="vertical-align: -%1px")").arg(*drawing.descent, 0, 'f', 1)
                 : "",
             source);
}

/// Qt would leave a heading or a figure at the foot of one page, and its text on the next.
void keepHeadingsWithText(QTextDocument& document) {
    const auto pageOf = [&](const QTextBlock& block) {
        const QRectF area = document.documentLayout()->blockBoundingRect(block);
        return static_cast<int>((area.bottom() - 1) / document.pageSize().height());
    };
    const auto isHeading = [&](const QTextBlock& block) {
        constexpr int tallestFormula = 100;
        return block.isValid() &&
               (block.blockFormat().headingLevel() > 0 ||
                (block.length() == 2 &&
                 document.documentLayout()->blockBoundingRect(block).height() > tallestFormula));
    };
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        if (!isHeading(block) || isHeading(block.previous())) {
            continue;
        }
        QTextBlock text = block;
        while (isHeading(text)) {
            text = text.next();
        }
        // A short table stays whole, and a long one needs a row or two under its own head.
        constexpr int shortTable = 26;
        if (const QTextTable* table = text.isValid() ? QTextCursor(text).currentTable() : nullptr) {
            text = table->cellAt(table->rows() <= shortTable ? table->rows() - 1 : 2, 0)
                       .firstCursorPosition()
                       .block();
        }
        if (text.isValid() && pageOf(text) != pageOf(block)) {
            QTextBlockFormat format;
            format.setPageBreakPolicy(QTextFormat::PageBreak_AlwaysBefore);
            QTextCursor(block).mergeBlockFormat(format);
            // Left to itself, Qt would not move all that follows, and would lose the last pages.
            document.setPageSize(document.pageSize());
        }
    }
}

} // namespace

void setReport(QTextDocument& document, const Report& report) {
    document.setDefaultFont(ChartStyle{.fontSize = Report::fontSize}.font());
    document.setUseDesignMetrics(true);
    document.setDefaultStyleSheet(reportStyle);
    document.setHtml(report.body);
}

QByteArray htmlOf(const Report& report, const std::stop_token& stop) {
    QString html = QString(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>%1</title>
<style>%2
body { font: 14px/1.5 "DejaVu Sans", sans-serif; color: #1a1a1a; background: white; max-width: 660px; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere; }
img { max-width: 100%; }
</style></head><body>
)")
                       .arg(report.title.toHtmlEscaped(), reportStyle);
    const QStringList pieces = report.body.split(QString("<img src=\"") + drawingScheme);
    html += pieces.front();
    for (const QString& piece : pieces.mid(1)) {
        const qsizetype end = piece.indexOf("\">");
        const std::size_t place = piece.left(end).toULongLong();
        if (stop.stop_requested()) {
            return {};
        }
        html += pictureTagOf(report.drawings.at(place)) + piece.mid(end + 2);
    }
    return (html + "</body></html>\n").toUtf8();
}

QByteArray pdfOf(const Report& report, const std::stop_token& stop) {
    const QPageSize paper(QPageSize::A4);
    const double margin = 1.95 / centimetresPerInch * unitsPerInch;
    const QSizeF page = paper.size(QPageSize::Inch) * unitsPerInch - 2 * QSizeF(margin, margin);
    const ChartStyle style{.fontSize = Report::fontSize};

    QTextDocument document;
    auto* pictures = new PicturePainter(document);
    document.setDocumentMargin(0);
    setReport(document, report);
    pictures->setDrawings(report.drawings, style.ink());
    document.setPageSize(page);
    keepHeadingsWithText(document);

    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&buffer);
    pdf.setTitle(report.title);
    pdf.setCreator("Graunt");
    pdf.setPageSize(paper);
    pdf.setPageMargins({});
    QPainter painter(&pdf);
    const double scale = static_cast<double>(pdf.resolution()) / unitsPerInch;
    const int count = document.pageCount();
    for (int number = 0; number < count && !stop.stop_requested(); ++number) {
        if (number > 0) {
            pdf.newPage();
        }
        QAbstractTextDocumentLayout::PaintContext context;
        context.clip = QRectF({0, number * page.height()}, page);
        context.palette.setColor(QPalette::Text, style.ink());
        painter.save();
        painter.scale(scale, scale);
        painter.translate(margin, margin - context.clip.top());
        painter.setFont(style.font(0.8));
        painter.setPen(style.ink(0.6));
        painter.drawText(context.clip.adjusted(0, 0, 0, margin / 2),
                         Qt::AlignBottom | Qt::AlignHCenter,
                         QObject::tr("%1 of %2").arg(number + 1).arg(count));
        painter.setClipRect(context.clip.adjusted(-margin, 0, margin, 0));
        document.documentLayout()->draw(&painter, context);
        painter.restore();
    }
    painter.end();
    return buffer.data();
}

} // namespace graunt::ui
