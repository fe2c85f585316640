#include "publish/publication.h"

#include "analyses/node_pages.h"
#include "analyses/view.h"
#include "base/strings.h"
#include "figure/edits.h"
#include "pages/page_edits.h"

#include <algorithm>

namespace graunt::ui {
namespace {

constexpr qsizetype longestName = 60;

template <typename Item>
QString unusedName(const QString& name, const std::vector<Item>& items, QString Item::* member) {
    QStringList taken;
    std::ranges::transform(items, std::back_inserter(taken), member);
    return unusedAmong(taken, name);
}

/// Of two tabs that have one chart, the one with the edits counts. Different edits are both kept.
void addOnce(std::vector<PublishedChart>& charts, PublishedChart chart) {
    for (PublishedChart& earlier : charts) {
        if (earlier.original != chart.original) {
            continue;
        }
        if (earlier.edited == earlier.original) {
            earlier.edited = chart.edited;
        }
        if (earlier.edited == chart.edited || chart.edited == chart.original) {
            return;
        }
    }
    chart.name = unusedName(chart.name, charts, &PublishedChart::name);
    charts.push_back(std::move(chart));
}

/// The pages of each part of an analysis. Data have those of each sex, and those that they show.
std::vector<std::pair<int, Exploration>> variantsOf(const Node& node) {
    std::vector<std::pair<int, Exploration>> variants;
    if (node.isData()) {
        for (const auto& series : node.result->as<LoadedData>()->data.series) {
            variants.emplace_back(0, Exploration{{series->sex}, node.exploration.firstYear});
        }
        variants.emplace_back(0, node.exploration);
    } else {
        for (int part = 0;
             part < std::max<qsizetype>(1, viewFor(node.kind).partsOf(*node.result).size());
             ++part) {
            variants.emplace_back(part, Exploration());
        }
    }
    return variants;
}

} // namespace

std::vector<PublishedItem> itemsOf(const Graph& project) {
    std::vector<PublishedItem> items;
    for (const Node& node : project.nodes) {
        if (node.isData()) {
            const QString name = nameOf(node, *node.result);
            items.push_back({unusedName(slugOf("data " + name.left(longestName)), items,
                                        &PublishedItem::folder),
                             name, &node});
        }
    }
    for (const int id : project.outcomes()) {
        const Node& node = project.at(id);
        items.push_back({QString::fromStdString(project.folderNameOf(id, node.result.get())),
                         numberedNameOf(project, id), &node});
    }
    return items;
}

std::vector<PublishedChart> everyChartOf(const Graph& project, int id,
                                         const std::stop_token& stop) {
    std::vector<PublishedChart> charts;
    for (const auto& [part, exploration] : variantsOf(project.at(id))) {
        const ResultPages pages = pagesOfNode(project, id, part, exploration);
        PageEdits edits(project.at(id).charts);
        for (const Page& page : pages.pages) {
            if ((page.isOfAllSeries && part > 0) || stop.stop_requested()) {
                continue;
            }
            const ViewSettings view = viewOf(pages, project.view, page.controls);
            const QString variant =
                page.isOfAllSeries ? QString() : pages.variant.right(longestName);
            for (const Figure& figure : wholeFigures(page, view, stop)) {
                addOnce(charts,
                        {slugOf(variant + ' ' + page.id + ' ' + figure.id.left(longestName)),
                         figure, edited(figure, edits.editOf(pages, page, view, figure))});
            }
        }
    }
    return charts;
}

} // namespace graunt::ui
