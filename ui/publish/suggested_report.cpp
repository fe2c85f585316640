#include "publish/suggested_report.h"

#include "analyses/node_pages.h"
#include "analyses/view.h"
#include "pages/page_edits.h"

#include <algorithm>

namespace graunt::ui {
namespace {

using Kind = ReportBlock::Kind;

/// Suggests the blocks for one node that has a result.
class Suggester {
public:
    Suggester(Graph& project, int id, ItemCache& cache, std::stop_token stop)
        : project_(project), node_(project.at(id)), view_(viewFor(node_.kind)),
          parts_(view_.partsOf(*node_.result)), cache_(cache), stop_(std::move(stop)) {
        if (parts_.isEmpty()) {
            parts_.append(QString());
        }
    }

    void addAll() {
        project_.document.report.push_back(headlineBlockOf(project_, node_.id));
        const Highlights highlights = view_.highlightsOf(*node_.result);
        const std::vector<FigurePanel> edited = editedPanels();
        for (const Highlights::Chart& chart : highlights.charts) {
            std::vector<FigurePanel> panels = panelsOf(chart);
            // A chart is shown once, and then as the user has edited it.
            std::erase_if(panels, [&](const FigurePanel& panel) {
                return std::ranges::any_of(edited, [&](const FigurePanel& own) {
                    return own.source.part == panel.source.part &&
                           own.source.item == panel.source.item;
                });
            });
            addFigure(std::move(panels));
        }
        for (SavedTable table : highlights.tables) {
            table.source = placed(table.source, 0);
            const std::string caption = std::exchange(table.name, nameFor(table.name));
            project_.document.report.push_back(
                {Kind::Table, caption, project_.document.add(std::move(table))});
        }
        for (const FigurePanel& panel : edited) {
            addFigure({panel});
        }
    }

private:
    ResultPages pagesOfPart(int part) const {
        return pagesOfNode(project_, node_.id, part, node_.exploration);
    }

    /// Several analyses have items with one title, which the list and the files must tell apart.
    std::string nameFor(const std::string& title) const {
        return node_.isData() ? nameOf(node_, *node_.result).toStdString() + ": " + title
                              : std::to_string(node_.number) + ". " + title;
    }

    ItemSource placed(ItemSource source, int part) const {
        source.node = node_.id;
        source.part = parts_[part].toStdString();
        source.exploration = node_.exploration;
        acceptChange(project_, source);
        return source;
    }

    std::vector<FigurePanel> panelsOf(const Highlights::Chart& chart) const {
        const ResultPages pages = pagesOfPart(0);
        const Page* page = pageNamed(pages, chart.page);
        if (page == nullptr) {
            return {};
        }
        const ViewSettings view = viewOf(pages, {}, page->controls);
        const ItemSource source{.page = chart.page.toStdString(),
                                .item = page->figures(view).at(chart.place).id.toStdString(),
                                .view = view.values};
        std::vector<FigurePanel> panels(chart.isOfEachPart ? parts_.size() : 1);
        for (int part = 0; FigurePanel & panel : panels) {
            panel.source = placed(source, part++);
        }
        return panels;
    }

    std::vector<FigurePanel> editedPanels() const {
        std::vector<FigurePanel> panels;
        for (int part = 0; part < parts_.size() && !node_.charts.empty(); ++part) {
            const ResultPages pages = pagesOfPart(part);
            for (FigurePanel& panel : editedCharts(pages, node_.charts)) {
                panel.source = placed(panel.source, part);
                const bool isRepeated =
                    part > 0 &&
                    pageNamed(pages, QString::fromStdString(panel.source.page))->isOfAllSeries;
                if (!isRepeated && !cache_.chartOf(project_, panel.source, stop_).id.isEmpty()) {
                    panels.push_back(std::move(panel));
                }
            }
        }
        return panels;
    }

    /// As several figures if one page could not hold them all.
    void addFigure(std::vector<FigurePanel> panels) {
        constexpr std::ptrdiff_t mostOnPage = 12;
        while (!panels.empty()) {
            const auto end = panels.begin() + std::min(mostOnPage, std::ssize(panels));
            const std::string title = panels[0].edit.title.value_or(
                cache_.chartOf(project_, panels[0].source, stop_).title.toStdString());
            SavedFigure figure{.name = nameFor(title), .panels = {panels.begin(), end}};
            project_.document.report.push_back(
                {Kind::Figure, title, project_.document.add(std::move(figure))});
            panels.erase(panels.begin(), end);
        }
    }

    Graph& project_;
    const Node& node_;
    const AnalysisView& view_;
    QStringList parts_;
    ItemCache& cache_;
    std::stop_token stop_;
};

} // namespace

Graph withReport(Graph project, ItemCache& cache, const std::stop_token& stop) {
    std::vector<ReportBlock>& report = project.document.report;
    if (!report.empty()) {
        return project;
    }
    const Document own = project.document;
    const std::vector<int> outcomes = project.outcomes();
    for (const Node& node : project.nodes) {
        const bool isWanted = node.isData() ? outcomes.empty() || !node.charts.empty()
                                            : std::ranges::count(outcomes, node.id) > 0;
        if (!isWanted || stop.stop_requested()) {
            continue;
        }
        report.push_back({Kind::Heading, numberedNameOf(project, node.id).toStdString()});
        if (node.result) {
            Suggester(project, node.id, cache, stop).addAll();
        } else {
            report.push_back(headlineBlockOf(project, node.id));
        }
    }
    if (!own.figures.empty() || !own.tables.empty()) {
        report.push_back({Kind::Heading, QObject::tr("Saved figures and tables").toStdString()});
    }
    for (const SavedFigure& figure : own.figures) {
        report.push_back({.kind = Kind::Figure, .item = figure.id});
    }
    for (const SavedTable& table : own.tables) {
        report.push_back({.kind = Kind::Table, .item = table.id});
    }
    return project;
}

ReportBlock headlineBlockOf(const Graph& project, int id) {
    return {.kind = Kind::Headline,
            .item = id,
            .madeFrom = project.fingerprintOf(id, project.at(id).exploration)};
}

} // namespace graunt::ui
