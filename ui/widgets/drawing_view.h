#pragma once

#include "text/drawing.h"

#include <QPixmap>
#include <QWidget>

namespace graunt::ui {

/// A drawing on white paper, as large as the widget has room for.
class DrawingView : public QWidget {
    Q_OBJECT

public:
    explicit DrawingView(QWidget* parent = nullptr);

    void setDrawing(Drawing drawing);
    const Drawing& drawing() const { return drawing_; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Drawing drawing_;
    /// Null when it is out of date.
    QPixmap picture_;
};

} // namespace graunt::ui
