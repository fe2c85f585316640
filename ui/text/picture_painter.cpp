#include "text/picture_painter.h"

#include "text/markdown.h"

#include <QPainter>
#include <QPixmap>
#include <QTextBlock>
#include <QUrl>

namespace graunt::ui {

PicturePainter::PicturePainter(QTextDocument& document) : QObject(&document), document_(document) {
    document.documentLayout()->registerHandler(QTextFormat::ImageObject, this);
}

void PicturePainter::setDrawings(std::vector<Drawing> drawings, const QColor& ink) {
    drawings_ = std::move(drawings);
    ink_ = ink;
    document_.markContentsDirty(0, document_.characterCount());
}

Drawing PicturePainter::drawingOf(const QTextFormat& format) const {
    const QString name = format.toImageFormat().name();
    if (name.startsWith(drawingScheme)) {
        const std::size_t place = name.mid(drawingScheme.size()).toULongLong();
        return place < drawings_.size() ? drawings_[place] : Drawing{.size = {0, 0}};
    }
    const QUrl url = document_.baseUrl().resolved(QUrl(name));
    const QPixmap image(url.scheme() == "qrc" ? ':' + url.path() : url.toLocalFile());
    return {.size = image.size(), .draw = [image](QPainter& painter, const QColor& /*ink*/) {
                painter.setRenderHint(QPainter::SmoothPixmapTransform);
                painter.drawPixmap(0, 0, image);
            }};
}

QSizeF PicturePainter::intrinsicSize(QTextDocument* document, int position,
                                     const QTextFormat& format) {
    const Drawing drawing = drawingOf(format);
    QSizeF size = drawing.size;
    // Qt stands a picture on the baseline, so the part below is drawn outside it.
    size.rheight() -= drawing.descent.value_or(0);
    const double room = document->pageSize().width() - 2 * document->documentMargin() -
                        document->findBlock(position).blockFormat().leftMargin() - 1;
    return room > 0 && size.width() > room ? size * room / size.width() : size;
}

void PicturePainter::drawObject(QPainter* painter, const QRectF& area, QTextDocument* /*document*/,
                                int /*position*/, const QTextFormat& format) {
    const Drawing drawing = drawingOf(format);
    // A chart sets clips of its own, so one of the next page would show on this.
    if (drawing.size.isEmpty() ||
        (painter->hasClipping() &&
         !painter->clipBoundingRect().intersects(area.adjusted(0, 1, 0, -1)))) {
        return;
    }
    const double scale = area.width() / drawing.size.width();
    painter->save();
    painter->translate(area.topLeft());
    painter->scale(scale, scale);
    drawing.draw(*painter, ink_);
    painter->restore();
}

} // namespace graunt::ui
