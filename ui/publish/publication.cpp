#include "publish/publication.h"

#include "base/strings.h"
#include "figure/edits.h"
#include "project/comparison.h"
#include "text/manual.h"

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
               const ViewChoice& wanted, const Pace& pace) {
    const ViewSettings view = viewOf(pages, wanted);
    for (std::size_t at = 0; const Page& page : pages.pages) {
        pace.step(at++, pages.pages.size()).report(QObject::tr("Charting %1").arg(item.title), 0);
        for (Figure& figure : wholeFigures(page, view, pace)) {
            const auto edit = edits.find((editPrefixOf(pages, page) + figure.id).toStdString());
            Figure shown = edit == edits.end() ? figure : edited(figure, edit->second);
            if (std::ranges::count(item.charts, shown, &PublishedChart::edited) == 0) {
                const QString name = slugOf(pages.variant.right(longestName) + ' ' + page.name +
                                            ' ' + figure.id.left(longestName));
                item.charts.push_back({series, page.title(),
                                       unusedName(name, item.charts, &PublishedChart::name),
                                       std::move(figure), std::move(shown)});
            }
        }
    }
}

std::shared_ptr<const KnownTruth> truthOf(const SavedProject& project, const Series& series) {
    for (const SavedData& data : project.data) {
        if (data.truth && isDrawnFrom(series, data.data)) {
            return data.truth;
        }
    }
    return nullptr;
}

void addCharts(PublishedItem& item, const SavedProject& project, const Pace& pace) {
    const SavedAnalysis* analysis = item.analysis;
    std::size_t count = 0;
    std::function<ResultPages(int)> pagesAt;
    if (item.data != nullptr) {
        count = item.data->data.series.size();
        pagesAt = [&, &data = item.data->data](int at) {
            return pagesOf({{item.title, data, data.series[at]}}, {});
        };
    } else if (const auto& results = analysis->results) {
        count = results->fit.series.size();
        pagesAt = [&](int at) {
            return pagesOf(results, at, truthOf(project, *results->observed[at]));
        };
    } else if (const auto& backtest = analysis->backtest) {
        count = backtest->series.size() > 1 ? backtest->series.size() + 1 : 1;
        pagesAt = [&](int at) { return pagesOf(backtest, at); };
    }
    for (int at = 0; std::cmp_less(at, count); ++at) {
        addCharts(item, at, pagesAt(at), analysis != nullptr ? analysis->charts : item.data->charts,
                  project.view, pace.step(at, count));
    }
}

/// After the model whose results it gets, which may not be the one now chosen.
QString folderOf(const SavedAnalysis& analysis) {
    return QString::fromStdString(
        folderNameOf({.number = analysis.number,
                      .name = analysis.name,
                      .isComparison = analysis.isComparison,
                      .choices = analysis.earlierChoices.value_or(analysis.choices)}));
}

QString titleOf(const SavedAnalysis& analysis) {
    const std::vector<ModelSpec> models = analysis.earlierChoices.value_or(analysis.choices).models;
    const QString usual = analysis.isComparison ? comparisonTitle(models.size())
                                                : declared(modelInfo(models.at(0).id).title);
    return QString("%1. %2").arg(QString::number(analysis.number),
                                 analysis.name.empty() ? usual
                                                       : QString::fromStdString(analysis.name));
}

} // namespace

std::vector<PublishedItem> publish(const SavedProject& project, const Pace& pace, bool withData) {
    std::vector<PublishedItem> items;
    for (const SavedData& data : project.data) {
        if (const QString name = QString::fromStdString(data.name); data.listed && withData) {
            items.push_back({unusedName(slugOf("data " + name.left(longestName)), items,
                                        &PublishedItem::folder),
                             name, &data});
        }
    }
    for (const SavedAnalysis& analysis : project.analyses) {
        items.push_back({folderOf(analysis), titleOf(analysis), nullptr, &analysis});
    }
    for (std::size_t at = 0; PublishedItem & item : items) {
        addCharts(item, project, pace.step(at++, items.size()));
    }
    return items;
}

} // namespace graunt::ui
