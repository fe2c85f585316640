#include "publish/workbooks.h"

#include "analyses/node_pages.h"
#include "figure/figure_table.h"
#include "pages/readable_table.h"

#include <graunt/error.h>

#include <QObject>

#include <algorithm>

namespace graunt::ui {
namespace {

void addSources(std::vector<WorkbookSource>& all, const Graph& project, const ItemSource& source,
                const Notices& further) {
    for (const ResultPtr& result : resultsShown(project, source.node, source.exploration)) {
        if (!result) {
            continue;
        }
        const auto known = std::ranges::find(all, result.get(), &WorkbookSource::result);
        WorkbookSource& own = known == all.end()
                                  ? all.emplace_back(WorkbookSource{result.get(), result->notices})
                                  : *known;
        addNotices(own.notices, result == project.at(source.node).result ? further : Notices());
    }
}

} // namespace

std::vector<Sheet> workbookOfResult(const Result& result, const std::stop_token& stop) {
    return withSettingsSheet(keySheetsOf(result, {.stop = stop}),
                             std::array{WorkbookSource{&result, result.notices}});
}

std::vector<Sheet> workbookOfBlocks(const Graph& project, const std::vector<ReportBlock>& blocks,
                                    ItemCache& cache, const std::stop_token& stop) {
    std::vector<Sheet> sheets;
    std::vector<WorkbookSource> sources;
    int figures = 0;
    int tables = 0;
    for (const ReportBlock& block : blocks) {
        Notices notices;
        if (block.kind == ReportBlock::Kind::Figure) {
            const SavedFigure& figure = *project.document.figure(block.item);
            sheets.push_back({QObject::tr("Figure %1").arg(++figures).toStdString(), figure.name,
                              numbersOfFigure(figure, cache.chartsOf(project, figure, stop))});
        } else if (block.kind == ReportBlock::Kind::Table) {
            const SavedTable& table = *project.document.table(block.item);
            const QString name = QObject::tr("Table %1").arg(++tables);
            try {
                const TableNumbers numbers = cache.numbersOf(project, table.source, stop);
                sheets.push_back(sheetOf({*numbers.index, table.layout, numbers.populationNames},
                                         name, QString::fromStdString(table.name)));
                notices = numbers.notices;
            } catch (const InputError& error) {
                sheets.push_back({name.toStdString(), error.what(), makeTable({error.what()}, {})});
            }
        }
        for (const ItemSource& source : itemSourcesOf(project, block)) {
            addSources(sources, project, source, notices);
        }
    }
    return withSettingsSheet(std::move(sheets), sources);
}

Table numbersOfFigure(SavedFigure figure, const std::vector<Figure>& charts) {
    for (FigurePanel& panel : figure.panels) {
        panel.edit = {.title = panel.edit.title, .subjectText = panel.edit.subjectText};
    }
    return tableOf(composed(figure, charts));
}

} // namespace graunt::ui
