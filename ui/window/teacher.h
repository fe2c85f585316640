#pragma once

#include "learn/lesson.h"
#include "project/latest_job.h"
#include "project/project.h"

#include <QPointer>

class QStackedWidget;

namespace graunt::ui {

class LessonPane;
class Workspace;

/// Opens lessons and sandboxes, and does what their buttons ask.
class Teacher : public QObject {
    Q_OBJECT

public:
    /// A sandbox is shown as one more of the `pages`.
    Teacher(Project& project, Workspace& workspace, LessonPane& lesson, QStackedWidget& pages,
            QObject* parent);

    void openLesson(const QString& path);
    /// On the selected data, else on the sample.
    void openSandbox(SandboxKind kind);
    void closeSandbox();
    /// From the selected fit.
    void simulate();

Q_SIGNALS:
    void lessonOpened();
    void sandboxClosed();
    /// Empty where an earlier failure no longer matters.
    void failed(const QString& error);

private:
    void setUp(const LessonSetup& setup);
    void show(const LessonSetup& setup, int data);
    /// Adds the analysis, unless the project has it already.
    void showAnalysis(const Draft& draft);
    void showSandbox(SandboxKind kind, const DataChoice& choice);
    void fitSimulation(const SimulatedPopulation& drawn, Draft draft);
    template <typename Value>
    void prepare(std::function<Value(const FitControl&)> work, std::function<void(Value)> done);

    Project& project_;
    Workspace& workspace_;
    LessonPane& lesson_;
    QStackedWidget& pages_;
    LatestJob job_;
    QPointer<QWidget> sandbox_;
};

} // namespace graunt::ui
