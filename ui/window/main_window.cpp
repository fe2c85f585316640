#include "window/main_window.h"

#include "export/dialogs.h"
#include "import/importer.h"
#include "pages/figure_parts.h"
#include "pages/fit_tables.h"
#include "results/banner.h"
#include "window/help_window.h"
#include "window/job_status.h"
#include "window/start_page.h"
#include "window/workspace.h"

#include <graunt/import.h>
#include <graunt/tables.h>

#include <QDropEvent>
#include <QFileDialog>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QScreen>
#include <QStackedWidget>
#include <QStatusBar>
#include <QVBoxLayout>

#include <algorithm>

namespace graunt::ui {
namespace {

QStringList localFiles(const QMimeData& dropped) {
    QStringList paths;
    for (const QUrl& url : dropped.urls()) {
        if (url.isLocalFile()) {
            paths.append(url.toLocalFile());
        }
    }
    return paths;
}

QAction* named(const char* name, QAction* action) {
    action->setObjectName(name);
    return action;
}

/// The files that hold some results, and the work of writing them.
struct TableExport {
    std::vector<std::string> names;
    std::function<void(const std::filesystem::path&, const std::stop_token&)> write;
};

TableExport exportOf(const ProjectItem& item, const ViewSettings& view) {
    if (item.comparison != nullptr) {
        return {backtestFileNames(),
                [results = item.comparison->results(), view](const auto& folder, const auto&) {
                    writeBacktest(*results, folder, view.scores.reference);
                }};
    }
    const std::shared_ptr<const Results> results = item.analysis->results();
    const bool isSampled = results->fit.series.at(0).posterior != nullptr;
    const ResultChoice choice{.poissonNoise = view.bands.poissonNoise,
                              .lifeTables = true,
                              .cohorts = cohortsFor(view, *results->fit.series.at(0).data),
                              .life = {.interest = view.interest},
                              .posterior = isSampled,
                              .draws = isSampled,
                              .layers = !results->fit.series[0].layers.empty()};
    return {chosenFileNames(choice), [=](const auto& folder, const std::stop_token& stop) {
                ResultChoice stoppable = choice;
                stoppable.life.stop = stop;
                writeChosenResults(*results, folder, stoppable);
            }};
}

bool confirm(QWidget* parent, const QString& question) {
    QMessageBox box(QMessageBox::Question, "Graunt", question,
                    QMessageBox::Yes | QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    box.setDefaultButton(QMessageBox::Cancel);
    return box.exec() == QMessageBox::Yes;
}

} // namespace

MainWindow::MainWindow(QWidget* parent)
    : QMainWindow(parent), error_(new Banner(Banner::Kind::Error, "openError")),
      pages_(new QStackedWidget), start_(new StartPage), workspace_(new Workspace(project_)),
      importer_(new Importer(project_.jobs(), this)) {
    setWindowTitle("Graunt");
    setWindowIcon(QIcon(":/resources/icons/graunt.svg"));
    setAcceptDrops(true);
    resize(QSize(1500, 920).boundedTo(screen()->availableSize() - QSize(8, 32)));

    pages_->addWidget(start_);
    pages_->addWidget(workspace_);
    setCentralWidget(new QWidget);
    auto* column = new QVBoxLayout(centralWidget());
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(error_);
    column->addWidget(pages_, 1);

    auto* jobs = new JobStatus(project_.jobs());
    // Or every chart would be drawn again each time that the progress bar comes or goes.
    statusBar()->setFixedHeight(jobs->sizeHint().height() + 6);
    statusBar()->addPermanentWidget(jobs);
    addFileMenu();
    addModelMenu();
    addCompareMenu();
    addHelpMenu();

    connect(start_, &StartPage::sampleRequested, this, &MainWindow::openSample);
    connect(start_, &StartPage::openRequested, this, [this] { open(askForFiles()); });
    connect(start_, &StartPage::helpRequested, this, &MainWindow::showHelp);
    connect(importer_, &Importer::started, this, [this] { error_->setMessages({}); });
    connect(importer_, &Importer::failed, this,
            [this](const QString& error) { error_->setMessages({error}); });
    connect(importer_, &Importer::imported, this, [this](const Dataset& dataset) {
        workspace_->select({.data = project_.addData(dataset)});
    });
    connect(&project_, &Project::changed, this,
            [this] { pages_->setCurrentIndex(project_.data().empty() ? 0 : 1); });
}

MainWindow::~MainWindow() {
    // These refer to the project, which goes before the base class would delete them.
    delete importer_;
    delete takeCentralWidget();
    delete statusBar();
}

QAction* MainWindow::enableWhen(QAction* action, const std::function<bool()>& condition) {
    action->setEnabled(condition());
    connect(workspace_, &Workspace::changed, action, [=] { action->setEnabled(condition()); });
    return action;
}

void MainWindow::addFileMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    named("open", menu->addAction(tr("&Open files…"), QKeySequence::Open, this,
                                  [this] { open(askForFiles()); }));
    menu->addAction(tr("Open a &folder…"), this, &MainWindow::askForFolder);
    named("preview", menu->addAction(tr("Open with a &preview…"), Qt::CTRL | Qt::Key_I, this,
                                     [this] { importer_->open(askForFiles(), true); }));
    menu->addAction(tr("Forecast the &sample"), this, &MainWindow::openSample);
    menu->addSeparator();
    enableWhen(
        named("exportTables", menu->addAction(tr("&Export the tables…"), Qt::CTRL | Qt::Key_E, this,
                                              &MainWindow::exportTables)),
        [this] {
            const auto isCurrent = [](const auto* item) {
                return item != nullptr && item->results() && !item->isStale();
            };
            return isCurrent(workspace_->selected().analysis) ||
                   isCurrent(workspace_->selected().comparison);
        });
    menu->addAction(tr("Si&ze of exported charts…"), this, [this] { askExportSize(this); });
    menu->addSeparator();
    menu->addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, this, &QWidget::close);
}

void MainWindow::addModelMenu() {
    const auto anySelected = [this] { return workspace_->selected() != ProjectItem{}; };
    QMenu* menu = menuBar()->addMenu(tr("&Model"));
    for (const ModelInfo& model : models()) {
        QAction* action = menu->addAction(
            (model.recommendation.empty() ? tr("New fit: %1") : tr("New fit: %1 (recommended)"))
                .arg(QString::fromStdString(model.title)),
            this, [this, &model] { workspace_->newFit(model.id); });
        enableWhen(named(("new-" + model.id).c_str(), action), anySelected);
    }
    menu->addSeparator();
    enableWhen(
        menu->addAction(tr("&Fit"), Qt::CTRL | Qt::Key_R, workspace_, &Workspace::fitSelected),
        anySelected);
    enableWhen(named("duplicate", menu->addAction(tr("&Duplicate"), Qt::CTRL | Qt::Key_D,
                                                  workspace_, &Workspace::duplicateSelected)),
               [this, anySelected] { return anySelected() && !workspace_->selected().data; });
    enableWhen(named("remove", menu->addAction(tr("&Remove from the project"), this,
                                               &MainWindow::removeSelected)),
               anySelected);
    workspace_->addListActions(menu->actions());
}

void MainWindow::addCompareMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Compare"));
    QAction* action = menu->addAction(tr("&New comparison"), Qt::CTRL | Qt::Key_B, workspace_,
                                      &Workspace::newComparison);
    enableWhen(named("newComparison", action),
               [this] { return workspace_->selected() != ProjectItem{}; });
    workspace_->addListActions(menu->actions());
}

void MainWindow::addHelpMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Help"));
    menu->addAction(tr("&Manual"), Qt::Key_F1, this, &MainWindow::showHelp);
    menu->addAction(tr("&About Graunt"), this, [this] { showAbout(this); });
}

QStringList MainWindow::askForFiles() {
    return QFileDialog::getOpenFileNames(
        this, tr("Open data files, a zip or a workbook"), rememberedFolder("open"),
        tr("Data files (*.txt *.csv *.tsv *.dat *.xlsx *.zip *.gz);;All files (*)"));
}

void MainWindow::askForFolder() {
    const QString folder = QFileDialog::getExistingDirectory(this, tr("Open the data in a folder"),
                                                             rememberedFolder("open"));
    if (!folder.isEmpty()) {
        open({folder});
    }
}

void MainWindow::open(const QStringList& paths) {
    importer_->open(paths, false);
}

void MainWindow::openSample() {
    error_->setMessages({});
    workspace_->select({.data = project_.addData(sampleData())});
    workspace_->fitSelected();
}

void MainWindow::exportTables() {
    const TableExport tables = exportOf(workspace_->selected(), workspace_->viewSettings());
    const QString folder = QFileDialog::getExistingDirectory(
        this, tr("Export the tables to a folder"), rememberedFolder("export"));
    if (folder.isEmpty()) {
        return;
    }
    const QStringList present = QDir(folder).entryList(toStringList(tables.names));
    if (!present.isEmpty() &&
        !confirm(this, tr("The folder already has %1. Replace?").arg(present.join(", ")))) {
        return;
    }
    rememberFolder("export", folder);
    project_.jobs().start<bool>(
        tr("Exporting the tables"),
        [tables, path = QFileInfo(folder).filesystemFilePath()](const FitControl& control) {
            tables.write(path, control.stop);
            return true;
        },
        this,
        [this, folder](const Outcome<bool>& outcome) {
            if (outcome.value || !outcome.error.isEmpty()) {
                reportSave(this, folder, outcome.error);
            }
        });
}

void MainWindow::removeSelected() {
    const ProjectItem item = workspace_->selected();
    if (item.analysis != nullptr) {
        project_.remove(*item.analysis);
    } else if (item.comparison != nullptr) {
        project_.remove(*item.comparison);
    } else if (!project_.uses(item.data) ||
               confirm(this, tr("Remove %1, and the fits and comparisons that use it?")
                                 .arg(item.data->name))) {
        project_.remove(item.data);
    }
}

void MainWindow::showHelp() {
    auto* help = findChild<HelpWindow*>();
    help = help != nullptr ? help : new HelpWindow(this);
    help->show();
    help->raise();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!localFiles(*event->mimeData()).isEmpty()) {
        // A move would ask the file manager to delete the originals.
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->setDropAction(Qt::CopyAction);
    event->accept();
    open(localFiles(*event->mimeData()));
}

void MainWindow::closeEvent(QCloseEvent* event) {
    project_.jobs().cancelAll();
    QMainWindow::closeEvent(event);
}

} // namespace graunt::ui
