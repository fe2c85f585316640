#include "window/keeping.h"

#include "analyses/view.h"
#include "figure/edits.h"

#include <algorithm>

namespace graunt::ui {
namespace {

std::vector<FigurePanel> panelsOfEachPart(const Graph& project, FigurePanel panel) {
    const Node& node = project.at(panel.source.node);
    // These were chosen for one series.
    panel.edit.subjectText.reset();
    panel.edit.y.minimum = panel.edit.y.maximum = std::nullopt;
    std::vector<FigurePanel> panels;
    for (const QString& part : viewFor(node.kind).partsOf(*node.result)) {
        panel.source.part = part.toStdString();
        panels.push_back(panel);
    }
    return panels;
}

} // namespace

Entry keepChart(Project& project, FigurePanel panel, const QString& title, Keeping keeping) {
    Entry kept{Entry::Kind::Figure, keeping.figure};
    project.editDocument(QObject::tr("keeping the chart"), [&](Document& document) {
        const auto figure = std::ranges::find(document.figures, keeping.figure, &SavedFigure::id);
        if (figure != document.figures.end()) {
            panel.edit = withChangesOfLook(panel.edit, {},
                                           figure->panels.back().source.item == panel.source.item
                                               ? figure->panels.back().edit
                                               : ChartEdit());
            figure->panels.push_back(panel);
            return;
        }
        std::vector panels = keeping.as == Keeping::As::EachSeries
                                 ? panelsOfEachPart(project.graph(), panel)
                                 : std::vector{panel};
        // No series is dropped where there are more than one figure can hold.
        for (auto first = panels.begin(); first != panels.end();) {
            const auto last =
                first + std::min<std::ptrdiff_t>(SavedFigure::mostPanels, panels.end() - first);
            kept.id = document.add(SavedFigure{
                .name = unusedItemName(document, title.toStdString()), .panels = {first, last}});
            first = last;
        }
        if (keeping.as == Keeping::As::InReport) {
            document.report.push_back({.kind = ReportBlock::Kind::Figure, .item = kept.id});
        }
    });
    return kept;
}

Entry keepTable(Project& project, SavedTable table, Keeping keeping) {
    Entry kept{Entry::Kind::Table};
    project.editDocument(QObject::tr("keeping the table"), [&](Document& document) {
        table.name = unusedItemName(document, table.name);
        kept.id = document.add(table);
        if (keeping.as == Keeping::As::InReport) {
            document.report.push_back({.kind = ReportBlock::Kind::Table, .item = kept.id});
        }
    });
    return kept;
}

} // namespace graunt::ui
