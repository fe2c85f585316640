#pragma once

#include "figure/figure.h"
#include "text/drawing.h"

#include <QDialog>

class QCheckBox;
class QGridLayout;
class QLabel;
class QPushButton;

namespace graunt::ui {

class Banner;
class ChartEditForm;
class DrawingView;

/// The edits of one chart, beside the picture that they would export.
class ChartEditor : public QDialog {
    Q_OBJECT

public:
    /// `preview` draws the whole of which the chart is a panel. Without it, the chart is shown
    /// alone.
    ChartEditor(Figure original, const ChartEdit& edit, QWidget* parent,
                std::function<Drawing(const ChartEdit&)> preview = {});

    ChartEdit edit() const;
    /// Puts a box under the preview, which is drawn again when the box is ticked.
    void addSwitch(QCheckBox* box);

private:
    /// Empty if the fields are sound.
    QString fault() const;
    void refresh();

    Figure original_;
    std::function<Drawing(const ChartEdit&)> drawPreview_;
    QGridLayout* grid_;
    ChartEditForm* form_;
    DrawingView* preview_;
    QLabel* size_;
    Banner* fault_;
    QPushButton* ok_ = nullptr;
};

} // namespace graunt::ui
