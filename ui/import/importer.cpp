#include "import/importer.h"

#include "base/files.h"
#include "export/dialogs.h"
#include "import/import_dialog.h"

#include <graunt/error.h>

#include <QFileInfo>

#include <algorithm>

namespace graunt::ui {
namespace {

/// The data, or else what the dialog starts from.
struct FirstLook {
    std::optional<Dataset> data;
    ImportSurvey survey;
    QString error;
};

/// One population, in the HMD's own columns, with nothing assumed.
bool isPlain(const ImportSurvey& survey) {
    return survey.problem.empty() && survey.populations.size() == 1 &&
           std::ranges::all_of(survey.tables, [](const TableReport& table) {
               return table.usedFor.empty() ||
                      (table.columnsGiveSex && !table.columnsGiveStatistic &&
                       !table.columnsGivePopulation && table.assumptions.empty());
           });
}

/// No choice or correction could make it readable.
bool isHopeless(const ImportSurvey& survey) {
    return !survey.problem.empty() &&
           std::ranges::none_of(survey.tables, &TableReport::correctable) &&
           std::ranges::none_of(survey.populations, [](const PopulationReport& population) {
               return population.problem.empty();
           });
}

FirstLook look(const ImportRequest& request, bool alwaysAsk, const std::stop_token& stop) {
    FirstLook result{.survey = surveyImport(request, stop)};
    if (result.survey.tables.empty() || (!alwaysAsk && isHopeless(result.survey))) {
        throw InputError(result.survey.problem);
    }
    if (!alwaysAsk && isPlain(result.survey)) {
        try {
            result.data = importData(request, stop);
        } catch (const AmbiguousInput& error) {
            result.error = error.what();
        }
    }
    return result;
}

} // namespace

Importer::Importer(Jobs& jobs, QWidget* window) : QObject(window), jobs_(jobs), window_(window) {}

void Importer::open(const QStringList& paths, bool alwaysAsk) {
    if (paths.isEmpty()) {
        return;
    }
    ImportRequest request;
    for (const QString& path : paths) {
        request.sources.push_back({pathOf(path)});
    }
    rememberFolder("open", QFileInfo(paths.first()).absolutePath());
    Q_EMIT started();
    jobs_.start<FirstLook>(
        tr("Reading %1").arg(QFileInfo(paths.first()).fileName()),
        [request, alwaysAsk](const FitControl& control) {
            return look(request, alwaysAsk, control.stop);
        },
        this,
        [this, request](Outcome<FirstLook> outcome) {
            if (!outcome.value) {
                if (!outcome.error.isEmpty()) {
                    Q_EMIT failed(outcome.error);
                }
            } else if (const auto& data = outcome.value->data) {
                Q_EMIT imported(*data, request.sources);
            } else {
                auto* dialog =
                    new ImportDialog(jobs_, request, std::move(outcome.value->survey), window_);
                dialog->showError(outcome.value->error);
                connect(dialog, &ImportDialog::imported, this,
                        [this, request](const Dataset& read) {
                            Q_EMIT imported(read, request.sources);
                        });
                dialog->setAttribute(Qt::WA_DeleteOnClose);
                dialog->open();
            }
        });
}

} // namespace graunt::ui
