#include "window/publisher.h"

#include "base/files.h"
#include "base/strings.h"
#include "export/dialogs.h"
#include "publish/command.h"
#include "publish/everything.h"
#include "publish/project_report.h"
#include "widgets/widgets.h"
#include "window/project_files.h"

#include <graunt/error.h>

#include <QClipboard>
#include <QFileDialog>
#include <QGuiApplication>
#include <QLabel>
#include <QProgressDialog>

#include <algorithm>

namespace graunt::ui {
namespace {

class ExportCancelled : public std::exception {};

} // namespace

Publisher::Publisher(ProjectFiles& files, Jobs& jobs, QWidget* window)
    : QObject(window), files_(files), jobs_(jobs), window_(window) {}

QString Publisher::askForFolder(const QString& title) {
    QString folder = QFileDialog::getExistingDirectory(window_, title, rememberedFolder("export"));
    if (!folder.isEmpty()) {
        rememberFolder("export", folder);
    }
    return folder;
}

void Publisher::exportTables() {
    const Graph project = files_.snapshot();
    const QString folder = askForFolder(tr("Export the tables to a folder"));
    if (folder.isEmpty()) {
        return;
    }
    const Result& result = *project.at(project.shown).result;
    const QStringList present = QDir(folder).entryList(
        toStringList(fileNamesOf(result, tableOptionsFor(result, project.view))));
    if (!present.isEmpty() &&
        !confirm(window_, tr("The folder already has %1. Replace?").arg(present.join(", ")))) {
        return;
    }
    Notices notices;
    runToEnd(folder, [&, format = rememberedCsvFormat()](const Pace& pace) {
        pace.report(tr("Writing the tables"), 0);
        pace.await([&](const std::stop_token& stop) {
            notices = writeTables(result, project.view, format, folder, stop);
        });
    });
    if (const auto left = std::ranges::find(notices, "tables_of_another_run", &Notice::code);
        left != notices.end()) {
        announce(window_, QString::fromStdString(left->text));
    }
}

void Publisher::copyCommand() {
    const Graph project = files_.snapshot();
    const auto copy = [this, project](const QStringList& data) {
        QGuiApplication::clipboard()->setText(commandOf(project, project.shown, data));
        announce(window_, tr("The command is on the clipboard."));
    };
    jobs_.start<QStringList>(
        tr("Checking the data files"),
        [project](const FitControl& control) {
            return argumentsForFiles(project, project.shown, control.stop);
        },
        this,
        [this, project, copy](const Outcome<QStringList>& outcome) {
            if (!outcome.value) {
                announce(window_, outcome.error);
            } else if (!outcome.value->isEmpty()) {
                copy(*outcome.value);
            } else if (!files_.isModified() ||
                       (confirm(window_,
                                tr("No files give these data as they are here, so the command will "
                                   "read them from the project. Save it now?")) &&
                        files_.save())) {
                copy(argumentsForProject(project, project.shown, files_.path()));
            }
        });
}

void Publisher::exportEverything() {
    const QString folder = askForFolder(tr("Export everything to a folder"));
    if (folder.isEmpty() || (!QDir(folder).isEmpty() &&
                             !confirm(window_, tr("The folder is not empty, and files of the same "
                                                  "names will be replaced. Go on?")))) {
        return;
    }
    runToEnd(folder, [&](const Pace& pace) {
        ui::exportEverything(files_.snapshot(), files_.title(), folder,
                             {rememberedExportSize(), rememberedCsvFormat()}, pace);
    });
}

void Publisher::exportReport(const QString& suffix) {
    const QString path = askWhereToSave(window_, "export", files_.title(), suffix);
    if (path.isEmpty()) {
        return;
    }
    runToEnd(path, [&](const Pace& pace) {
        const Graph project = files_.snapshot();
        const auto items = publish(project, pace.part(0, 0.4), project.outcomes().empty());
        const Report report = reportOf(project, items, files_.title(), pace.part(0.4, 0.6));
        saveFile(path, suffix == "pdf" ? pdfOf(report, pace.part(0.6, 1))
                                       : htmlOf(report, pace.part(0.6, 1)));
    });
}

void Publisher::runToEnd(const QString& path, const std::function<void(const Pace&)>& work) {
    constexpr int steps = 1000;
    QProgressDialog dialog({}, tr("Cancel"), 0, steps, window_);
    QLabel* stage = plainLabel();
    dialog.setLabel(stage);
    dialog.setWindowTitle(tr("Exporting"));
    dialog.setWindowModality(Qt::ApplicationModal);
    dialog.setAutoReset(false);
    dialog.setMinimumWidth(32 * QFontInfo(dialog.font()).pixelSize());
    dialog.show();
    const auto report = [&](const QString& text, double fraction) {
        stage->setText(text);
        // Without a maximum it shows only that it is busy.
        dialog.setMaximum(fraction > 0 ? steps : 0);
        dialog.setValue(qRound(steps * fraction));
        QCoreApplication::processEvents();
        if (dialog.wasCanceled()) {
            throw ExportCancelled();
        }
    };
    const auto await = [&](const Preparation& slow) {
        QEventLoop waiting;
        std::optional<Outcome<bool>> outcome;
        const std::stop_source stop = jobs_.start<bool>(
            tr("Exporting"),
            [&](const FitControl& control) {
                slow(control.stop);
                return true;
            },
            &waiting, [&](const Outcome<bool>& ended) { outcome = ended; });
        connect(&dialog, &QProgressDialog::canceled, &waiting, [&] { stop.request_stop(); });
        // The work refers to this stack, so nothing may end the wait early.
        while (!outcome) {
            waiting.processEvents(QEventLoop::WaitForMoreEvents);
        }
        if (!outcome->error.isEmpty()) {
            throw OutputError(outcome->error.toStdString());
        }
        if (!outcome->value) {
            throw ExportCancelled();
        }
    };
    QString error;
    try {
        work({report, await});
    } catch (const ExportCancelled&) {
        announce(window_, tr("The export was cancelled. Each file that it had written is whole."));
        return;
    } catch (const std::exception& failure) {
        error = failure.what();
    }
    dialog.hide();
    reportSave(window_, path, error);
}

} // namespace graunt::ui
