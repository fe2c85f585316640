#include "base/files.h"
#include "pages/page_edits.h"
#include "project/population_colours.h"
#include "publish/project_export.h"
#include "widgets/appearance.h"
#include "window/main_window.h"
#include "window/translation.h"

#include <graunt/error.h>
#include <graunt/version.h>

#include <QApplication>
#include <QCommandLineParser>
#include <QFileOpenEvent>
#include <QWindow>

#include <algorithm>
#include <iostream>
#include <memory>
#include <span>
#include <string_view>

namespace {

constexpr int exportFailed = 1;
constexpr int badInput = 2;

bool hasFlag(std::span<char*> arguments, std::initializer_list<std::string_view> flags) {
    return std::ranges::any_of(arguments, [&](std::string_view argument) {
        return std::ranges::count(flags, argument.substr(0, argument.find('='))) > 0;
    });
}

/// Only the window needs a display.
std::unique_ptr<QCoreApplication> makeApplication(int& argc, char** argv) {
    const std::span arguments(argv, static_cast<std::size_t>(argc));
    if (hasFlag(arguments, {"--help", "-h", "--version", "-v"})) {
        return std::make_unique<QCoreApplication>(argc, argv);
    }
#if !defined(Q_OS_WIN) && !defined(Q_OS_MACOS)
    if (hasFlag(arguments, {"--export"})) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
    }
#endif
    return std::make_unique<QApplication>(argc, argv);
}

int fail(const QString& message, int status) {
    std::cerr << "error: " << message.toStdString() << '\n';
    return status;
}

/// All of them if there is no list. Throws InputError.
std::set<graunt::ui::ExportContent> contentsNamed(const std::optional<QString>& list) {
    QStringList unknown = list.value_or("").remove(' ').split(',');
    QStringList known;
    std::set<graunt::ui::ExportContent> contents;
    for (const auto& info : graunt::ui::exportContents()) {
        known.append(info.key);
        if (!list || unknown.removeAll(info.key) > 0) {
            contents.insert(info.content);
        }
    }
    if (list && !unknown.isEmpty()) {
        throw graunt::InputError(
            QObject::tr("--contents does not know '%1'. It takes a list of these, with commas: %2.")
                .arg(unknown.front(), known.join(", "))
                .toStdString());
    }
    return contents;
}

graunt::Graph asInWindow(graunt::Graph project) {
    graunt::ui::updateChartEdits(project);
    graunt::ui::assignColours(project);
    return project;
}

int exportProject(const QString& path, const QString& folder,
                  const std::optional<QString>& contents, graunt::CsvFormat csv) try {
    const graunt::ui::ExportChoice choice{.contents = contentsNamed(contents), .csv = csv};
    const graunt::Graph project = asInWindow(graunt::loadGraph(graunt::ui::pathOf(path)));
    for (const int id : project.outcomes()) {
        const bool hasResults = project.at(id).result != nullptr;
        if (!hasResults || project.isStale(id)) {
            std::cerr << "warning: " << project.folderNameOf(id)
                      << (hasResults ? " has results from earlier options, which are exported.\n"
                                     : " was saved without results.\n");
        }
    }
    graunt::ui::exportProject(project, QFileInfo(path).completeBaseName(), folder, choice);
    std::cerr << (contents ? "The files are in " : "The charts, the tables and the report are in ")
              << folder.toStdString() << '\n';
    return 0;
} catch (const graunt::InputError& error) {
    return fail(error.what(), badInput);
} catch (const graunt::OutputError& error) {
    return fail(error.what(), badInput);
} catch (const std::exception& error) {
    return fail(error.what(), exportFailed);
}

int openAndQuit(graunt::ui::MainWindow& window, const QStringList& paths) {
    window.open(paths);
    while (!window.windowHandle()->isExposed() || !window.project().jobs().isIdle()) {
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    window.repaint();
    return paths.isEmpty() || !window.project().graph().nodes.empty()
               ? 0
               : fail(QObject::tr("Nothing was opened."), badInput);
}

/// macOS hands over a file that is double-clicked as an event, and not as an argument.
class FileOpener : public QObject {
public:
    explicit FileOpener(graunt::ui::MainWindow& window) : QObject(&window), window_(window) {}

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::FileOpen) {
            window_.open({static_cast<QFileOpenEvent*>(event)->file()});
        }
        return false;
    }

private:
    graunt::ui::MainWindow& window_;
};

} // namespace

int main(int argc, char** argv) {
    const std::unique_ptr<QCoreApplication> application = makeApplication(argc, argv);
    QCoreApplication::setOrganizationName("Graunt");
    QCoreApplication::setApplicationName("Graunt");
    QCoreApplication::setApplicationVersion(QString::fromStdString(std::string(graunt::version())));
    graunt::ui::installTranslations();

    QCommandLineParser parser;
    parser.setApplicationDescription(
        QObject::tr("Fits mortality models to Human Mortality Database files, and charts them."));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument(
        "PATH", QObject::tr("Data files or folders, a project or a lesson."), "[PATH...]");
    const QCommandLineOption folder(
        "export",
        QObject::tr("Write the project's charts, tables and report there, and open no window."),
        "DIR");
    const QCommandLineOption comma(
        "decimal-comma",
        QObject::tr("With --export: write tables with a decimal comma and semicolons."));
    const QCommandLineOption quit(
        "quit",
        QObject::tr("End once the window has opened its paths, to time or test the start."));
    const QCommandLineOption contents(
        "contents",
        QObject::tr(
            "With --export: write only some of report, figures, workbooks, tables and charts."),
        "LIST");
    const QCommandLineOption forExcel(
        "excel-csv",
        QObject::tr("With --export: mark CSV files so that Excel on Windows keeps their accents."));
    parser.addOptions({folder, contents, comma, forExcel, quit});
    if (!parser.parse(QCoreApplication::arguments())) {
        return fail(parser.errorText(), badInput);
    }
    parser.process(*application);
    const QStringList paths = parser.positionalArguments();
    if (parser.isSet(folder)) {
        graunt::CsvFormat csv = parser.isSet(comma) ? graunt::decimalCommaCsv : graunt::CsvFormat{};
        csv.byteOrderMark = parser.isSet(forExcel);
        return paths.size() == 1 && !parser.value(folder).isEmpty()
                   ? exportProject(paths[0], parser.value(folder),
                                   parser.isSet(contents) ? std::optional(parser.value(contents))
                                                          : std::nullopt,
                                   csv)
                   : fail(QObject::tr("--export needs one project and a folder."), badInput);
    }

    QGuiApplication::setDesktopFileName("org.graunt.Graunt");
    graunt::ui::setTheme(graunt::ui::rememberedTheme());
    graunt::ui::MainWindow window;
    window.show();
    if (parser.isSet(quit)) {
        return openAndQuit(window, paths);
    }
    application->installEventFilter(new FileOpener(window));
    window.start(paths);
    return QCoreApplication::exec();
}
