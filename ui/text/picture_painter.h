#pragma once

#include "text/drawing.h"

#include <QAbstractTextDocumentLayout>
#include <QTextObjectInterface>

#include <vector>

namespace graunt::ui {

/// Draws a document's pictures: its drawings as vectors, and each no wider than the text.
class PicturePainter : public QObject, public QTextObjectInterface {
    Q_OBJECT
    Q_INTERFACES(QTextObjectInterface)

public:
    /// It belongs to the document.
    explicit PicturePainter(QTextDocument& document);

    /// Call once the document has the text that names them.
    void setDrawings(std::vector<Drawing> drawings, const QColor& ink);

    QSizeF intrinsicSize(QTextDocument* document, int position, const QTextFormat& format) override;
    void drawObject(QPainter* painter, const QRectF& area, QTextDocument* document, int position,
                    const QTextFormat& format) override;

private:
    Drawing drawingOf(const QTextFormat& format) const;

    QTextDocument& document_;
    std::vector<Drawing> drawings_;
    QColor ink_;
};

} // namespace graunt::ui
