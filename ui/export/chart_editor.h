#pragma once

#include "figure/viewport.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QListWidget;
class QPushButton;
class QSpinBox;

namespace graunt::ui {

class Banner;

/// The edits of one chart, beside the picture that they would export.
class ChartEditor : public QDialog {
    Q_OBJECT

public:
    /// It starts from the edit, with the state's zoom as its limits and its hidden series too.
    ChartEditor(Figure original, ChartEdit edit, const ChartState& state, QWidget* parent);

    ChartEdit edit() const;

private:
    struct AxisFields {
        QLineEdit* title = nullptr;
        QLineEdit* minimum = nullptr;
        QLineEdit* maximum = nullptr;
    };

    QLineEdit* makeLine(const QString& name);
    AxisFields addAxis(QFormLayout& form, const QString& name, const QString& title);
    void addAppearance(QFormLayout& form);
    void fill(const ChartEdit& edit);
    /// Empty if the fields are sound.
    QString fault() const;
    void refresh();

    Figure original_;
    bool isFilling_ = false;
    QLineEdit* title_;
    AxisFields x_;
    AxisFields y_;
    QCheckBox* logScale_;
    QSpinBox* fontSize_;
    QComboBox* legend_;
    QListWidget* series_;
    QCheckBox* subject_;
    QCheckBox* note_;
    QLabel* preview_;
    QLabel* size_;
    Banner* fault_;
    QPushButton* ok_ = nullptr;
};

} // namespace graunt::ui
