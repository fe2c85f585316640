#include "widgets/drawing_view.h"

#include <QPainter>

namespace graunt::ui {

DrawingView::DrawingView(QWidget* parent) : QWidget(parent) {
    setAccessibleName(tr("Preview"));
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void DrawingView::setDrawing(Drawing drawing) {
    drawing_ = std::move(drawing);
    setAccessibleDescription(drawing_.title);
    picture_ = {};
    update();
}

void DrawingView::paintEvent(QPaintEvent* /*event*/) {
    // A figure for one column would look coarse if it were enlarged any further.
    constexpr double largestScale = 2;
    const QSizeF room = QSizeF(size() - QSize(4, 4)).boundedTo(largestScale * drawing_.size);
    const QSize pixels =
        (drawing_.size.scaled(room, Qt::KeepAspectRatio) * devicePixelRatioF()).toSize();
    if (!drawing_.draw || pixels.isEmpty()) {
        return;
    }
    if (picture_.size() != pixels) {
        picture_ = QPixmap(pixels);
        picture_.fill(Qt::white);
        QPainter painter(&picture_);
        painter.scale(pixels.width() / drawing_.size.width(),
                      pixels.height() / drawing_.size.height());
        drawing_.draw(painter, Qt::black);
        painter.end();
        picture_.setDevicePixelRatio(devicePixelRatioF());
    }
    QRect area({}, picture_.deviceIndependentSize().toSize());
    area.moveCenter(rect().center());
    QPainter painter(this);
    painter.drawPixmap(area.topLeft(), picture_);
    painter.setPen(palette().color(QPalette::Mid));
    painter.drawRect(area.adjusted(-1, -1, 0, 0));
}

} // namespace graunt::ui
