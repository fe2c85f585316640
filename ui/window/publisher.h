#pragma once

#include "project/jobs.h"
#include "publish/publication.h"

namespace graunt::ui {

class ProjectFiles;

/// The File menu's exports: it asks where to, and shows the progress.
class Publisher : public QObject {
    Q_OBJECT

public:
    Publisher(ProjectFiles& files, Jobs& jobs, QWidget* window);

    /// These two are of the analysis that is shown.
    void exportTables();
    void copyCommand();
    void exportEverything();
    /// `suffix` is "pdf" or "html".
    void exportReport(const QString& suffix);

private:
    QString askForFolder(const QString& title);
    /// Under a dialog that can cancel it. Then it says that `path` is saved, or why not.
    void runToEnd(const QString& path, const std::function<void(const Pace&)>& work);

    ProjectFiles& files_;
    Jobs& jobs_;
    QWidget* window_;
};

} // namespace graunt::ui
