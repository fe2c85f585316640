#pragma once

#include "widgets/number_box.h"

class QVBoxLayout;

namespace graunt::ui {

/// Builds a panel: sections that scroll, above a row with its main button.
class PanelLayout {
public:
    PanelLayout();

    void add(QWidget* widget);
    void addSection(const QString& title, QWidget* contents = nullptr);
    NumberBox* addNumber(const QString& name, const QString& title, Interval limits,
                         const QString& explanation);
    NumberBox* addSeed();
    /// The panel takes over all that was added.
    void install(QWidget* panel, QWidget* button, QWidget* beside);

private:
    QWidget* fields_;
    QVBoxLayout* column_;
};

/// Takes in any number that is still being typed.
void finishEditing(const QWidget& panel);

} // namespace graunt::ui
