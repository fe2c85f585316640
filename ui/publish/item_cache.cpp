#include "publish/item_cache.h"

#include "analyses/node_pages.h"
#include "analyses/view.h"

#include <graunt/error.h>

#include <algorithm>

namespace graunt::ui {
namespace {

/// The part with that name. Failing that, an analysis that now has another population is followed
/// if just one of its parts has the same sex. It is negative if there is none.
qsizetype placeOfPart(const QStringList& parts, const QString& name) {
    if (parts.isEmpty() || name.isEmpty() || parts.contains(name)) {
        return std::max<qsizetype>(0, parts.indexOf(name));
    }
    QStringList alike = parts;
    alike.removeIf(
        [&](const QString& part) { return part.section(',', -1) != name.section(',', -1); });
    return alike.size() == 1 ? parts.indexOf(alike[0]) : -1;
}

/// Throws InputError if the source has no pages now.
ResultPages pagesOfSource(const Graph& project, const ItemSource& source) {
    const Node& node = project.at(source.node);
    const QString name = numberedNameOf(project, node.id);
    if (!node.result) {
        throw InputError(QObject::tr("%1 has no results yet.").arg(name).toStdString());
    }
    const QString part = QString::fromStdString(source.part);
    const qsizetype place = placeOfPart(viewFor(node.kind).partsOf(*node.result), part);
    ResultPages pages = pagesOfNode(
        project, node.id, static_cast<int>(std::max<qsizetype>(0, place)), source.exploration);
    const Page* page = pageNamed(pages, QString::fromStdString(source.page));
    if (place < 0 && page != nullptr && !page->isOfAllSeries) {
        throw InputError(
            QObject::tr("%1 no longer has the series %2.").arg(name, part).toStdString());
    }
    return pages;
}

Figure madeChart(const Graph& project, const ItemSource& source, const std::stop_token& stop) try {
    const ResultPages pages = pagesOfSource(project, source);
    if (const Page* page = pageNamed(pages, QString::fromStdString(source.page))) {
        for (Figure& figure :
             wholeFigures(*page, viewOf(pages, source.view, page->controls), stop)) {
            if (figure.id.toStdString() == source.item) {
                return std::move(figure);
            }
        }
    }
    return {
        .warning =
            QObject::tr("%1 no longer has this chart.").arg(numberedNameOf(project, source.node))};
} catch (const InputError& error) {
    return {.warning = error.what()};
}

TableNumbers madeNumbers(const Graph& project, const ItemSource& source,
                         const std::stop_token& stop) {
    const ResultPages pages = pagesOfSource(project, source);
    const NamedTable* table = tableNamed(pages, QString::fromStdString(source.item));
    if (table == nullptr) {
        throw InputError(QObject::tr("%1 no longer has this table.")
                             .arg(numberedNameOf(project, source.node))
                             .toStdString());
    }
    const ViewSettings view = viewOf(pages, source.view, table->controls);
    TableNumbers numbers{
        std::make_shared<const TableIndex>(table->make(view, stop), table->columns, stop),
        pages.populationNames, project.at(source.node).result->notices};
    addNotices(numbers.notices, pages.noticesOfView ? pages.noticesOfView(view) : Notices());
    return numbers;
}

} // namespace

template <typename Value>
Value ItemCache::remembered(const Graph& project, ItemSource source, const std::stop_token& stop,
                            const std::function<Value()>& make) {
    constexpr std::size_t mostKept = 100;
    source.madeFrom.clear();
    const std::vector<ResultPtr> results = resultsShown(project, source.node, source.exploration);
    std::unique_lock lock(mutex_);
    std::erase_if(kept_, [&](const Kept& one) {
        const Node* node = project.find(one.source.node);
        return node == nullptr || node->result != one.results.front();
    });
    for (const Kept& one : kept_) {
        if (one.source == source && one.results == results &&
            std::holds_alternative<Value>(one.made)) {
            return std::get<Value>(one.made);
        }
    }
    lock.unlock();
    Value value = make();
    lock.lock();
    if (!stop.stop_requested()) {
        if (kept_.size() == mostKept) {
            kept_.erase(kept_.begin());
        }
        kept_.push_back({std::move(source), results, value});
    }
    return value;
}

Figure ItemCache::chartOf(const Graph& project, const ItemSource& source,
                          const std::stop_token& stop) {
    return remembered<Figure>(project, source, stop,
                              [&] { return madeChart(project, source, stop); });
}

std::vector<Figure> ItemCache::chartsOf(const Graph& project, const SavedFigure& figure,
                                        const std::stop_token& stop) {
    std::vector<Figure> charts(figure.panels.size());
    std::ranges::transform(figure.panels, charts.begin(), [&](const FigurePanel& panel) {
        return chartOf(project, panel.source, stop);
    });
    return charts;
}

TableNumbers ItemCache::numbersOf(const Graph& project, const ItemSource& source,
                                  const std::stop_token& stop) {
    return remembered<TableNumbers>(project, source, stop,
                                    [&] { return madeNumbers(project, source, stop); });
}

QString ItemCache::headlineOf(const Graph& project, int id) {
    const ItemSource source{.node = id, .exploration = project.at(id).exploration};
    return remembered<QString>(project, source, {},
                               [&] { return pagesOfSource(project, source).headline(); });
}

bool hasChanged(const Graph& project, const ItemSource& source) {
    return source.madeFrom != project.fingerprintOf(source.node, source.exploration);
}

bool hasChanged(const Graph& project, const SavedFigure& figure) {
    return std::ranges::any_of(
        figure.panels, [&](const FigurePanel& panel) { return hasChanged(project, panel.source); });
}

bool hasChanged(const Graph& project, const ReportBlock& block) {
    return std::ranges::any_of(itemSourcesOf(project, block), [&](const ItemSource& source) {
        return hasChanged(project, source);
    });
}

void acceptChange(const Graph& project, ItemSource& source) {
    source.madeFrom = project.fingerprintOf(source.node, source.exploration);
}

std::vector<ItemSource> itemSourcesOf(const Graph& project, const ReportBlock& block) {
    std::vector<ItemSource> sources;
    if (block.kind == ReportBlock::Kind::Headline) {
        sources.push_back({.node = block.item,
                           .exploration = project.at(block.item).exploration,
                           .madeFrom = block.madeFrom});
    } else if (block.kind == ReportBlock::Kind::Table) {
        sources.push_back(project.document.table(block.item)->source);
    } else if (block.kind == ReportBlock::Kind::Figure) {
        std::ranges::transform(project.document.figure(block.item)->panels,
                               std::back_inserter(sources), &FigurePanel::source);
    }
    return sources;
}

} // namespace graunt::ui
