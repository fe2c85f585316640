#pragma once

#include <graunt/graph.h>

#include <QDateTime>
#include <QLockFile>
#include <QThreadPool>
#include <QTimer>

#include <functional>

namespace graunt::ui {

/// Keeps a copy of unsaved work on the disk, for as long as its window lives. Destroying it
/// removes the copy, so one that is found unlocked was left by a crash.
class Recovery : public QObject {
    Q_OBJECT

public:
    struct Copy {
        QString file;
        /// Where the user had saved the project; empty if nowhere.
        QString projectPath;
        QDateTime time;
    };

    Recovery(std::function<Graph()> work, QObject* parent);
    ~Recovery() override;
    Q_DISABLE_COPY_MOVE(Recovery)

    /// A copy is written in the background some seconds later.
    void noteChange(const QString& projectPath);
    /// The work is saved, or given up.
    void discard();

    /// The newest first.
    static std::vector<Copy> leftByCrashes();
    static void remove(const Copy& copy);
    /// Makes it this window's own, once it has been opened.
    void adopt(const Copy& copy);

Q_SIGNALS:
    void failed(const QString& reason);

private:
    bool lock();
    void write();

    std::function<Graph()> work_;
    QString file_;
    QString projectPath_;
    QLockFile lock_;
    QTimer due_;
    QThreadPool writer_;
};

} // namespace graunt::ui
