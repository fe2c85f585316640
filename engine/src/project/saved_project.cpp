#include "project/saved_graph.h"
#include "text.h"

#include <graunt/error.h>
#include <graunt/project.h>

#include <fmt/format.h>

namespace graunt {
namespace {

Selection selectionOfChoices(const SavedChoices& choices) {
    if (choices.seed < 0) {
        throw InputError("The seed must not be negative.");
    }
    try {
        return {.sexes = choices.sexes,
                .ages = choices.ages,
                .years = choices.years,
                .excludedYears = parseYearList(choices.excludedYears)};
    } catch (const InputError& error) {
        throw InputError(fmt::format("Excluded years: {}", error.what()));
    }
}

} // namespace

Dataset dataOf(const SavedProject& project, std::vector<int> places) {
    const bool takesAll = places.empty();
    for (int place = 0; takesAll && place < std::ssize(project.data); ++place) {
        if (project.data[place].listed) {
            places.push_back(place);
        }
    }
    Dataset all;
    for (const int place : places) {
        addPopulation(all, project.data.at(place).data, project.data[place].name);
    }
    return all;
}

AnalysisSettings analysisSettingsOf(const SavedChoices& choices) {
    return {selectionOfChoices(choices), choices.models.at(0), choices.forecast};
}

BacktestSettings backtestSettingsOf(const SavedChoices& choices) {
    BacktestSettings settings{.selection = selectionOfChoices(choices),
                              .trainingYears = choices.trainingYears,
                              .horizon = choices.forecast.horizon,
                              .step = choices.step,
                              .paths = choices.forecast.paths};
    for (const ModelSpec& model : choices.models) {
        settings.models.push_back({model});
    }
    return settings;
}

ResultChoice tablesFor(const Results& results, const ViewChoice& view) {
    const SeriesFit& first = results.fit.series.at(0);
    return {.poissonNoise = view.bands.poissonNoise &&
                            std::ranges::any_of(results.observed, &Series::hasCounts),
            .lifeTables = true,
            .cohorts = view.basis == LifeBasis::Cohort ? livingCohorts(*first.data) : std::nullopt,
            .life = {.interest = view.interest},
            .posterior = first.posterior != nullptr,
            .draws = first.posterior != nullptr,
            .layers = !first.layers.empty()};
}

std::optional<int> referenceIn(const Backtest& backtest, const ViewChoice& view) {
    const std::vector<BacktestModel>& all = backtest.settings.models;
    const auto found = std::ranges::find(
        all, view.reference, [](const BacktestModel& model) { return toString(model.spec); });
    return found == all.end() ? std::nullopt : std::optional<int>(found - all.begin());
}

std::string folderNameOf(const SavedAnalysis& analysis) {
    const std::string kind =
        analysis.isComparison ? "comparison" : analysis.choices.models.at(0).id;
    return numberedName(analysis.number, analysis.name.empty() ? kind : analysis.name);
}

SavedProject loadProject(const std::filesystem::path& path, int threads) {
    return savedProjectOf(loadGraph(path, threads));
}

void saveProject(const SavedProject& project, const std::filesystem::path& path) try {
    saveGraph(graphOf(project), path);
} catch (const InputError& error) {
    throw OutputError(fmt::format("The project cannot be saved. {}", error.what()));
}

} // namespace graunt
