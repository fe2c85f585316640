#pragma once

#include <QWidget>

namespace graunt::ui {

/// What an empty project shows.
class StartPage : public QWidget {
    Q_OBJECT

public:
    explicit StartPage(QWidget* parent = nullptr);

Q_SIGNALS:
    void sampleRequested();
    void openRequested();
    void helpRequested();
};

} // namespace graunt::ui
