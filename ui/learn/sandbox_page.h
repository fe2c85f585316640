#pragma once

#include "learn/sandbox.h"

#include <QWidget>

#include <map>

class QSlider;

namespace graunt::ui {

class ChartGrid;

/// A sandbox's sliders, beside its charts. Nothing in it is part of the project.
class SandboxPage : public QWidget {
    Q_OBJECT

public:
    explicit SandboxPage(Sandbox sandbox, QWidget* parent = nullptr);

Q_SIGNALS:
    void closeRequested();

private:
    QWidget* makeSlider(std::size_t index);
    void reset();
    void redraw();

    Sandbox sandbox_;
    /// Exact at the start, where a slider has only so many steps.
    std::vector<double> values_;
    std::vector<QSlider*> sliders_;
    ChartGrid* charts_;
    bool isResetting_ = false;
    /// By the chart's id.
    std::map<QString, ChartEdit> edits_;
};

} // namespace graunt::ui
