#pragma once

#include "project/project.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QListWidget;
class QPushButton;
class QSpinBox;

namespace graunt::ui {

/// What was read for one population, what to chart beside it, and the way on to a fit.
class DataPanel : public QWidget {
    Q_OBJECT

public:
    explicit DataPanel(QWidget* parent = nullptr);

    /// Shows a node of data, without a signal.
    void load(const Graph& graph, int id);

Q_SIGNALS:
    void explored(const graunt::Exploration& exploration);
    void fitRequested();

private:
    void fillOverlays(const Graph& graph, int id);
    void change(const std::function<void(Exploration&)>& edit);

    Exploration exploration_;
    QLabel* name_;
    QLabel* facts_;
    QComboBox* sex_;
    QSpinBox* firstYear_;
    QPushButton* fit_;
    QLabel* whyNoFit_;
    QLabel* overlayTitle_;
    QListWidget* overlays_;
};

} // namespace graunt::ui
