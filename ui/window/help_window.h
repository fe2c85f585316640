#pragma once

#include <QDialog>

namespace graunt::ui {

/// The manual, as compiled in from docs/.
class HelpWindow : public QDialog {
    Q_OBJECT

public:
    explicit HelpWindow(QWidget* parent);
};

void showAbout(QWidget* parent);

} // namespace graunt::ui
