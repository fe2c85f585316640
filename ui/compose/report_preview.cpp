#include "compose/report_preview.h"

#include "export/pictures.h"
#include "text/picture_painter.h"

#include <QPainter>
#include <QScrollBar>
#include <QTextFrame>

namespace graunt::ui {
namespace {

/// It is drawn once, when it first comes into view, so that the report scrolls smoothly.
Drawing drawnOnce(Drawing drawing, double pixelRatio) {
    if (!drawing.descent) {
        drawing.draw = [plain = drawing, image = std::make_shared<QImage>(),
                        pixelRatio](QPainter& painter, const QColor& /*ink*/) {
            if (image->isNull()) {
                *image = imageOf(plain, qRound(unitsPerInch * pixelRatio));
                image->setDevicePixelRatio(pixelRatio);
            }
            painter.setRenderHint(QPainter::SmoothPixmapTransform, painter.transform().isScaling());
            painter.drawImage(QPoint(), *image);
        };
    }
    return drawing;
}

} // namespace

ReportPreview::ReportPreview() : pictures_(new PicturePainter(*document())) {
    setObjectName("reportPreview");
    setAccessibleName(tr("Preview of the report"));
    setOpenLinks(false);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    QPalette paper;
    paper.setColor(QPalette::Base, Qt::white);
    paper.setColor(QPalette::Text, Qt::black);
    setPalette(paper);
}

void ReportPreview::showReport(const Report& report) {
    const int position = verticalScrollBar()->value();
    std::vector<Drawing> drawings;
    drawings.reserve(report.drawings.size());
    for (const Drawing& drawing : report.drawings) {
        drawings.push_back(drawnOnce(drawing, devicePixelRatioF()));
    }
    setReport(*document(), report);
    setMargins();
    pictures_->setDrawings(std::move(drawings), Qt::black);
    // Qt lays out a long text bit by bit, and cannot scroll to a place that it has not reached.
    verticalScrollBar()->setMaximum(qRound(document()->size().height()) - viewport()->height());
    verticalScrollBar()->setValue(position);
}

void ReportPreview::resizeEvent(QResizeEvent* event) {
    setMargins();
    QTextBrowser::resizeEvent(event);
}

void ReportPreview::setMargins() {
    constexpr double textWidth = 17.1 / centimetresPerInch * unitsPerInch;
    constexpr double leastMargin = 12;
    QTextFrameFormat page = document()->rootFrame()->frameFormat();
    page.setMargin(leastMargin);
    page.setLeftMargin(std::max(leastMargin, (viewport()->width() - textWidth) / 2));
    page.setRightMargin(page.leftMargin());
    document()->rootFrame()->setFrameFormat(page);
}

} // namespace graunt::ui
