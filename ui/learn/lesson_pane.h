#pragma once

#include "learn/lesson.h"

#include <QWidget>

class QLabel;
class QPushButton;

namespace graunt::ui {

class MarkdownView;

/// One step of a lesson at a time. It is hidden while there is none.
class LessonPane : public QWidget {
    Q_OBJECT

public:
    explicit LessonPane(QWidget* parent = nullptr);

    void start(Lesson lesson);

Q_SIGNALS:
    void setupRequested(const graunt::ui::LessonSetup& setup);
    void closed();

private:
    QPushButton* makeButton(const char* name, const QString& text);
    void goTo(int step);
    void showStep();

    Lesson lesson_;
    int step_ = 0;
    QLabel* title_;
    QLabel* place_;
    MarkdownView* text_;
    QPushButton* setUp_;
    QPushButton* reveal_;
    QPushButton* back_;
    QPushButton* next_;
};

} // namespace graunt::ui
