#include "analyses/node_pages.h"

#include "analyses/view.h"
#include "project/population_colours.h"

namespace graunt::ui {
namespace {

/// Null if it has no such years.
std::shared_ptr<const Series> startingAt(std::optional<int> year,
                                         const std::shared_ptr<const Series>& series) {
    if (!year || *year <= series->years[0]) {
        return series;
    }
    const auto first = series->years.groupOf(*year);
    return first ? std::make_shared<const Series>(series->slice({0, series->ages.size() - 1},
                                                                {*first, series->years.size() - 1}))
                 : nullptr;
}

ResultPages pagesOfData(const std::vector<ResultPtr>& shown, const Exploration& exploration) {
    const std::vector<Sex> sexes = sexesAmong(*shown.front()->as<LoadedData>(), exploration.sexes);
    std::vector<ExploredSeries> explored;
    for (const ResultPtr& result : shown) {
        const DataHandle source = result->as<LoadedData>();
        for (const Sex sex : sexes) {
            auto series = startingAt(exploration.firstYear, source->seriesOr(sex));
            if (series && series->sex == sex) {
                explored.push_back({nameOf(source), source->data, std::move(series)});
            }
        }
    }
    // Only a project that was edited by hand can start after all of its years.
    return explored.empty() ? pagesOfData(shown, {.sexes = sexes})
                            : pagesOf(std::move(explored), shown.front()->notices);
}

} // namespace

std::map<std::string, std::string> populationNamesOf(const Graph& project, int id,
                                                     const Exploration& exploration) {
    const Node& node = project.at(id);
    std::map<std::string, std::string> names;
    for (const ResultPtr& source :
         node.isData() ? resultsShown(project, id, exploration)
                       : sourcesOf(node.result ? *node.result : project.planOf(id))) {
        const DataHandle data = source->as<LoadedData>();
        const std::string& code = data->data.series.at(0)->population.code;
        if (!names.emplace(code, data->name).second) {
            names[code] = code;
        }
    }
    return names;
}

std::vector<ResultPtr> resultsShown(const Graph& project, int id, const Exploration& exploration) {
    std::vector results{project.at(id).result};
    for (const int overlay : exploration.overlays) {
        results.push_back(project.at(overlay).result);
    }
    return results;
}

ResultPages pagesOfNode(const Graph& project, int id, int part, const Exploration& exploration) {
    const Node& node = project.at(id);
    ResultPages pages = node.isData()
                            ? pagesOfData(resultsShown(project, id, exploration), exploration)
                            : viewFor(node.kind).pages(node.result, part);
    pages.populationNames = populationNamesOf(project, id, exploration);
    if (!pages.headline) {
        pages.headline = [result = node.result] {
            return QString::fromStdString(headlineOf(*result));
        };
    }
    for (Page& page : pages.pages) {
        if (page.figures) {
            page.figures = [plain = page.figures,
                            colours = coloursIn(project)](const ViewSettings& view) {
                std::vector<Figure> figures = plain(view);
                for (Figure& figure : figures) {
                    applyColours(figure, colours);
                }
                return figures;
            };
        }
    }
    return pages;
}

} // namespace graunt::ui
