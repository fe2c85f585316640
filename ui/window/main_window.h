#pragma once

#include "project/project.h"

#include <QMainWindow>

class QStackedWidget;

namespace graunt::ui {

class Banner;
class Importer;
class StartPage;
class Workspace;

class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(QWidget* parent = nullptr);
    ~MainWindow() override;
    Q_DISABLE_COPY_MOVE(MainWindow)

    /// Reads files, archives and folders in the background, asking where there is a choice, and
    /// shows the first population.
    void open(const QStringList& paths);
    Project& project() { return project_; }

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void closeEvent(QCloseEvent* event) override;

private:
    void addFileMenu();
    void addModelMenu();
    void addCompareMenu();
    void addHelpMenu();
    /// Keeps the action enabled only while the condition holds.
    QAction* enableWhen(QAction* action, const std::function<bool()>& condition);

    QStringList askForFiles();
    void askForFolder();
    void openSample();
    void exportTables();
    void removeSelected();
    void showHelp();

    Project project_;
    Banner* error_;
    QStackedWidget* pages_;
    StartPage* start_;
    Workspace* workspace_;
    Importer* importer_;
};

} // namespace graunt::ui
