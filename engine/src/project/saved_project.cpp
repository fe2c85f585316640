#include "text.h"

#include <graunt/error.h>
#include <graunt/project.h>

#include <fmt/chrono.h>
#include <fmt/format.h>

namespace graunt {
namespace {

Selection selectionOf(const SavedChoices& choices) {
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

DataOrigin originToday(std::vector<Source> sources, bool isSample) {
    for (Source& source : sources) {
        std::error_code ignored;
        source.path = std::filesystem::absolute(source.path, ignored);
    }
    return {std::move(sources), isSample, fmt::format("{:%F}", fmt::localtime(std::time(nullptr)))};
}

void addPopulation(Dataset& all, const Dataset& population, const std::string& name) {
    const std::vector<Population> earlier = all.populations();
    const auto isTaken = [&](const std::string& code) {
        return std::ranges::count(earlier, lowered(code),
                                  [](const Population& one) { return lowered(one.code); }) > 0;
    };
    std::string unique = name;
    for (int copy = 1; isTaken(unique); ++copy) {
        unique = fmt::format("{} ({})", name, copy);
    }
    for (auto series : population.series) {
        if (isTaken(series->population.code)) {
            Series renamed = *series;
            renamed.population = {unique, unique};
            series = std::make_shared<const Series>(std::move(renamed));
        }
        all.series.push_back(std::move(series));
    }
}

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
    return {selectionOf(choices), choices.models.at(0), choices.forecast};
}

BacktestSettings backtestSettingsOf(const SavedChoices& choices) {
    BacktestSettings settings{.selection = selectionOf(choices),
                              .trainingYears = choices.trainingYears,
                              .horizon = choices.forecast.horizon,
                              .step = choices.step,
                              .paths = choices.forecast.paths};
    for (const ModelSpec& model : choices.models) {
        settings.models.push_back({model});
    }
    return settings;
}

std::optional<Range> livingCohorts(const Series& series) {
    const auto ages = lifeTableAges(series.ages);
    const int year = series.years.range().last;
    return ages ? std::optional(Range{year - ages->range().last, year - ages->range().first})
                : std::nullopt;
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
    constexpr std::size_t longest = 60;
    const std::string kind =
        analysis.isComparison ? "comparison" : analysis.choices.models.at(0).id;
    std::string name = std::to_string(analysis.number) + '-';
    for (const char c : lowered(analysis.name.empty() ? kind : analysis.name).substr(0, longest)) {
        if (isDigit(c) || (c >= 'a' && c <= 'z')) {
            name += c;
        } else if (name.back() != '-') {
            name += '-';
        }
    }
    return name.substr(0, name.find_last_not_of('-') + 1);
}

} // namespace graunt
