#include "text/markdown_view.h"

#include "text/markdown.h"
#include "text/picture_painter.h"

#include <QDesktopServices>
#include <QEvent>
#include <QScrollBar>
#include <QTextTable>

namespace graunt::ui {
namespace {

/// Qt sets Markdown with cramped headings and double-ruled tables, and ignores style sheets for it.
void addBreathingRoom(QTextDocument& document, int em) {
    for (QTextFrame* frame : document.rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setBorderCollapse(true);
            format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
            format.setBorderBrush(Qt::gray);
            format.setCellPadding(4);
            format.setTopMargin(8);
            format.setBottomMargin(8);
            table->setFormat(format);
        }
    }
    for (QTextBlock block = document.begin().next(); block.isValid(); block = block.next()) {
        QTextBlockFormat format = block.blockFormat();
        if (format.headingLevel() > 0) {
            format.setTopMargin(1.4 * em);
        } else if (block.text() == QChar(QChar::ObjectReplacementCharacter)) {
            format.setLeftMargin(em);
            format.setTopMargin(em);
            format.setBottomMargin(em);
        } else {
            continue;
        }
        QTextCursor(block).setBlockFormat(format);
    }
}

} // namespace

MarkdownView::MarkdownView(QWidget* parent)
    : QTextBrowser(parent), pictures_(new PicturePainter(*document())) {
    setOpenLinks(false);
    connect(this, &QTextBrowser::anchorClicked, this, [this](const QUrl& link) {
        if (link.scheme() == "https" || link.scheme() == "http") {
            QDesktopServices::openUrl(link);
        } else {
            Q_EMIT pageRequested(location_.resolved(link));
        }
    });
}

void MarkdownView::showText(const QString& markdown, const QUrl& location) {
    markdown_ = markdown;
    location_ = location;
    render();
    verticalScrollBar()->setValue(0);
}

void MarkdownView::render() {
    const int em = QFontInfo(font()).pixelSize();
    std::vector<Drawing> formulas;
    setExtraSelections({});
    document()->setBaseUrl(location_);
    readMarkdown(*document(), withFormulasDrawn(markdown_, em, formulas));
    addBreathingRoom(*document(), em);
    pictures_->setDrawings(std::move(formulas), palette().color(QPalette::Active, QPalette::Text));
}

void MarkdownView::showHeading(const QString& start) {
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
        if (block.blockFormat().headingLevel() > 0 && block.text().startsWith(start)) {
            ExtraSelection mark{QTextCursor(block), {}};
            mark.format.setBackground(QColor(0xE6, 0x9F, 0x00, 0x50));
            mark.format.setProperty(QTextFormat::FullWidthSelection, true);
            setExtraSelections({mark});
            setTextCursor(mark.cursor);
            const QRectF area = document()->documentLayout()->blockBoundingRect(block);
            verticalScrollBar()->setValue(qRound(area.top()) - height() / 4);
            return;
        }
    }
}

void MarkdownView::showEnd() {
    moveCursor(QTextCursor::End);
    verticalScrollBar()->setValue(verticalScrollBar()->maximum());
}

void MarkdownView::actAsLabel() {
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    viewport()->setAutoFillBackground(false);
    document()->setDocumentMargin(0);
    connect(
        document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, this,
        [this](const QSizeF& size) { setFixedHeight(qCeil(size.height()) + 4); },
        Qt::QueuedConnection);
}

QVariant MarkdownView::loadResource(int type, const QUrl& name) {
    QVariant resource = QTextBrowser::loadResource(type, name);
    // Qt would give a wide picture a scroll bar, or shrink it coarsely.
    const int room = maximumViewportSize().width() - verticalScrollBar()->sizeHint().width() -
                     2 * qCeil(document()->documentMargin()) - 4;
    if (const QImage picture = QImage::fromData(resource.toByteArray());
        type == QTextDocument::ImageResource && room > 0 && picture.width() > room) {
        QImage fitted =
            picture.scaledToWidth(qFloor(room * devicePixelRatioF()), Qt::SmoothTransformation);
        fitted.setDevicePixelRatio(devicePixelRatioF());
        return fitted;
    }
    return resource;
}

void MarkdownView::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        render();
    }
}

} // namespace graunt::ui
