#include "publish/publication.h"

#include "analyses/view.h"
#include "base/strings.h"
#include "figure/edits.h"

#include <algorithm>

namespace graunt::ui {
namespace {

constexpr qsizetype longestName = 60;

/// Once the numbers that they lacked have been worked out.
std::vector<Figure> wholeFigures(const Page& page, const ViewSettings& view, const Pace& pace) {
    std::vector<Figure> figures = page.figures(view);
    for (Preparation lacking; page.pending && (lacking = page.pending());) {
        pace.await(lacking);
        figures = page.figures(view);
    }
    return figures;
}

template <typename Item>
QString unusedName(const QString& name, const std::vector<Item>& items, QString Item::* member) {
    QString unused = name;
    for (int copy = 2; std::ranges::count(items, unused, member) > 0; ++copy) {
        unused = QString("%1-%2").arg(name, QString::number(copy));
    }
    return unused;
}

void addCharts(PublishedItem& item, int series, const ResultPages& pages, const ChartEdits& edits,
               const Options& wanted, const Pace& pace) {
    const ViewSettings view = viewOf(pages, wanted);
    for (std::size_t at = 0; const Page& page : pages.pages) {
        pace.step(at++, pages.pages.size()).report(QObject::tr("Charting %1").arg(item.title), 0);
        for (Figure& figure : wholeFigures(page, view, pace)) {
            const auto edit = edits.find((editPrefixOf(pages, page) + figure.id).toStdString());
            Figure shown = edit == edits.end() ? figure : edited(figure, edit->second);
            if (std::ranges::count(item.charts, shown, &PublishedChart::edited) == 0) {
                const QString name = slugOf(pages.variant.right(longestName) + ' ' + page.id + ' ' +
                                            figure.id.left(longestName));
                item.charts.push_back({series, page.title,
                                       unusedName(name, item.charts, &PublishedChart::name),
                                       std::move(figure), std::move(shown)});
            }
        }
    }
}

void addCharts(PublishedItem& item, const Options& wanted, const Pace& pace) {
    const Node& node = *item.node;
    if (!node.result) {
        return;
    }
    const AnalysisView& view = viewFor(node.kind);
    const std::size_t parts = std::max<std::size_t>(1, view.partsOf(*node.result).size());
    for (int part = 0; std::cmp_less(part, parts); ++part) {
        addCharts(item, part, view.pages(node.result, part), node.charts, wanted,
                  pace.step(part, parts));
    }
}

} // namespace

std::vector<PublishedItem> publish(const Graph& project, const Pace& pace, bool withData) {
    std::vector<PublishedItem> items;
    for (const Node& node : project.nodes) {
        if (node.isData() && withData) {
            const QString name = nameOf(node, *node.result);
            items.push_back({unusedName(slugOf("data " + name.left(longestName)), items,
                                        &PublishedItem::folder),
                             name, &node});
        }
    }
    for (const int id : project.outcomes()) {
        // It is named after the result that it has, which may not be of the options now chosen.
        const Node& node = project.at(id);
        const Result made = node.result ? *node.result : project.planOf(id);
        items.push_back({QString::fromStdString(project.folderNameOf(id, &made)),
                         QString("%1. %2").arg(QString::number(node.number), nameOf(node, made)),
                         &node});
    }
    for (std::size_t at = 0; PublishedItem & item : items) {
        addCharts(item, project.view, pace.step(at++, items.size()));
    }
    return items;
}

} // namespace graunt::ui
