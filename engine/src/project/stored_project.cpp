#include "project/stored_project.h"

#include "models/stored_data.h"
#include "record/storable.h"
#include "text.h"

#include <set>

namespace graunt {

void transfer(Record& record, LegendPlace& place) {
    transferEnum(record, place,
                 std::to_array<std::string_view>({"top", "bottom", "right", "nowhere"}));
}

void transfer(Record& record, LifeBasis& basis) {
    transferEnum(record, basis, std::to_array<std::string_view>({"period", "cohort"}));
}

void transfer(Record& record, Statistic& statistic) {
    transferEnum(record, statistic,
                 std::to_array<std::string_view>(
                     {"unknown", "deaths", "exposures", "rates", "population_counts"}));
}

void transfer(Record& record, AxisEdit& edit) {
    record("title", edit.title)("minimum", edit.minimum)("maximum", edit.maximum);
}

void transfer(Record& record, ChartEdit& edit) {
    record("title", edit.title)("x", edit.x)("y", edit.y)("log_scale", edit.logScale);
    record("font_size", edit.fontSize)("legend", edit.legend)("hidden", edit.hidden);
    record("subject", edit.subject)("note", edit.note);
    record.require(!edit.fontSize || ChartEdit::fontSizes.contains(*edit.fontSize));
}

void transfer(Record& record, ViewChoice& view) {
    record("year", view.year)("ages", view.ages);
    record("levels", view.bands.levels)("poisson_noise", view.bands.poissonNoise);
    record("life_age", view.lifeAge)("annuity_age", view.annuityAge);
    record("basis", view.basis)("interest", view.interest);
    record("metric", view.metric)("reference", view.reference)("quartiles", view.quartiles);
    record("log_scale", view.logScale)("quantity", view.quantity);
    record.require(
        !view.bands.levels.empty() &&
        std::ranges::all_of(view.bands.levels, [](double p) { return 0 < p && p < 1; }) &&
        lowestInterest <= view.interest && view.interest <= highestInterest);
}

void transfer(Record& record, ResultChoice& tables) {
    record("poisson_noise", tables.poissonNoise)("life_tables", tables.lifeTables);
    record("cohorts", tables.cohorts)("interest", tables.life.interest);
    record("posterior", tables.posterior)("draws", tables.draws)("layers", tables.layers);
    const auto& cohorts = tables.cohorts;
    record.require(!cohorts || (cohorts->first <= cohorts->last &&
                                std::int64_t{cohorts->last} - cohorts->first < 10'000));
}

void transfer(Record& record, Source& source) {
    std::string path = toUtf8(source.path);
    record("path", path)("statistic", source.statistic);
    if (record.isReading()) {
        source.path = std::u8string(path.begin(), path.end());
    }
}

void transfer(Record& record, KnownTruth& truth) {
    record("model", truth.model)("log_rate", truth.logRate)("terms", truth.terms);
    record.require(std::ranges::all_of(truth.terms, isWhole));
}

void transfer(Record& record, SavedData& saved) {
    record("name", saved.name)("listed", saved.listed)("truth", saved.truth);
    record("files", saved.origin.sources)("is_sample", saved.origin.isSample);
    record("date", saved.origin.date)("charts", saved.charts);
    transfer(record, saved.data);
    record.require(saved.data.populations().size() == 1);
    for (const auto& series : saved.data.series) {
        record.require(!saved.truth ||
                       hasShape(saved.truth->logRate, series->ages.size(), series->years.size()));
    }
}

namespace {

/// The file has every option, so that it means the same should a default ever change.
void transferChosenModels(Record& record, std::vector<ModelSpec>& models) {
    std::vector<ModelSpec> complete = models;
    for (ModelSpec& model : complete) {
        for (const OptionSpec& option : modelInfo(model.id).options) {
            model.options.emplace(option.key, option.defaultValue);
        }
    }
    record("models", complete);
    if (record.isReading()) {
        models = std::move(complete);
        for (ModelSpec& model : models) {
            for (const OptionSpec& option : modelInfo(model.id).options) {
                std::erase_if(model.options, [&](const auto& given) {
                    return given.first == option.key && given.second == option.defaultValue;
                });
            }
        }
    }
}

bool suits(const SavedChoices& choices, const SavedAnalysis& analysis, std::ptrdiff_t dataCount) {
    return !choices.data.empty() && (analysis.isComparison || choices.models.size() == 1) &&
           std::ranges::all_of(choices.data, [&](int at) { return at >= 0 && at < dataCount; });
}

} // namespace

void transfer(Record& record, SavedChoices& choices) {
    record("data", choices.data)("sexes", choices.sexes);
    record("ages", choices.ages)("years", choices.years)("excluded_years", choices.excludedYears);
    record("horizon", choices.forecast.horizon)("paths", choices.forecast.paths);
    record("seed", choices.seed)("training_years", choices.trainingYears)("step", choices.step);
    transferChosenModels(record, choices.models);
}

void transfer(Record& record, SavedAnalysis& analysis) {
    record("number", analysis.number)("name", analysis.name);
    record("is_comparison", analysis.isComparison)("choices", analysis.choices);
    record("earlier_choices", analysis.earlierChoices)("charts", analysis.charts);
    record("tables", analysis.tables);
}

void transfer(Record& record, SavedProject& project) {
    record("data", project.data)("analyses", project.analyses);
    record("view", project.view)("shown", project.shown);
    constexpr Range possibleNumbers{1, 1'000'000};
    std::set<int> numbers;
    for (const SavedAnalysis& analysis : project.analyses) {
        const auto count = std::ssize(project.data);
        record.require(
            possibleNumbers.contains(analysis.number) && numbers.insert(analysis.number).second &&
                suits(analysis.choices, analysis, count) &&
                suits(analysis.earlierChoices.value_or(analysis.choices), analysis, count),
            "have an analysis that does not match the data");
    }
}

} // namespace graunt
