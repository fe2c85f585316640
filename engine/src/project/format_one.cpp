#include "project/format_one.h"

#include "analyses/backtest/stored_backtest.h"
#include "analyses/definition.h"
#include "models/saved_defaults.h"
#include "models/stored_data.h"
#include "models/stored_results.h"
#include "plausibility/check.h"
#include "project/stored_graph.h"

#include <set>

namespace graunt {

void transfer(Record& record, LifeBasis& basis) {
    transferEnum(record, basis, std::to_array<std::string_view>({"period", "cohort"}));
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

void transfer(Record& record, SavedData& saved) {
    Result result;
    analysisDefinition("data").store(record, result);
    const LoadedData& loaded = *result.as<LoadedData>();
    saved = {loaded.name, loaded.data, loaded.origin, loaded.truth};
    record("listed", saved.listed)("charts", saved.charts);
}

namespace {

/// The file has every option, and a form only those that differ from their defaults.
void readChosenModels(Record& record, std::vector<ModelSpec>& models) {
    record("models", models);
    for (ModelSpec& model : models) {
        model = withSavedDefaults(model, {});
        for (const OptionSpec& option : modelInfo(model.id).options) {
            std::erase_if(model.options, [&](const auto& given) {
                return given.first == option.key && given.second == option.defaultValue;
            });
        }
    }
}

bool suitsData(const SavedChoices& choices, const SavedAnalysis& analysis,
               std::ptrdiff_t dataCount) {
    return !choices.data.empty() && (analysis.isComparison || choices.models.size() == 1) &&
           std::ranges::all_of(choices.data, [&](int at) { return at >= 0 && at < dataCount; });
}

} // namespace

void transfer(Record& record, SavedChoices& choices) {
    record("data", choices.data)("sexes", choices.sexes);
    record("ages", choices.ages)("years", choices.years)("excluded_years", choices.excludedYears);
    record("horizon", choices.forecast.horizon)("paths", choices.forecast.paths);
    record("seed", choices.seed)("training_years", choices.trainingYears)("step", choices.step);
    readChosenModels(record, choices.models);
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
                suitsData(analysis.choices, analysis, count) &&
                suitsData(analysis.earlierChoices.value_or(analysis.choices), analysis, count),
            "have an analysis that does not match the data");
    }
}

SavedProject readFormatOne(Record head, Record results,
                           const std::function<void()>& finishReading) {
    std::vector<std::shared_ptr<Results>> forecasts;
    SavedProject project;
    transfer(head, project);
    for (SavedAnalysis& analysis : project.analyses) {
        Record own = results.member(std::to_string(analysis.number).c_str());
        if (analysis.isComparison) {
            if (own.isSet(false)) {
                const auto read = std::make_shared<Backtest>();
                transfer(own, *read);
                for (BacktestModel& model : read->settings.models) {
                    model.spec = withSavedDefaults(model.spec, {});
                }
                analysis.backtest = read;
            }
        } else if (own.isSet(false)) {
            const auto read = std::make_shared<Results>();
            transferFittedWithForecast(own, *read);
            read->fit.model = withSavedDefaults(read->fit.model, {});
            analysis.results = forecasts.emplace_back(read);
        }
    }
    finishReading();
    // That format is older than the check, and its forecasts may be absurd without saying so.
    for (const auto& forecast : forecasts) {
        std::erase_if(forecast->notices, [](const Notice& notice) {
            return notice.code == "runaway_rates" || notice.code == "mixture_past_its_ages";
        });
        addAdviceOnFit(*forecast);
        addPlausibilityNotices(*forecast, {});
    }
    return project;
}

} // namespace graunt
