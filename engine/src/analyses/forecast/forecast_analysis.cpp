#include "analyses/fit/fit_tables.h"
#include "analyses/forecast/forecast_tables.h"
#include "analyses/forecast/forecasting.h"
#include "analyses/parts.h"
#include "models/stored_results.h"
#include "output/sentences.h"

#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace graunt {
namespace {

ForecastSettings forecastSettingsIn(const Options& options) {
    return {optionIn<int>(options, "horizon"), optionIn<int>(options, "paths"),
            optionIn<int>(options, "until")};
}

void checkForecastPlan(const Result& plan, const Options& options) {
    const Result& fit = plan.input("fit");
    checkForecast(modelOfFit(fit), forecastSettingsIn(options),
                  lastYearsOf(select(datasetOf(fit), selectionIn(fit.setup.options))));
}

void runForecast(Result& result, const Options& options, const RunControl& control) {
    Options ofModel = result.setup.options;
    for (const OptionSpec& own : result.info().options) {
        ofModel.erase(own.key);
    }
    Results results = forecastFrom(*result.input("fit").as<Results>(), forecastSettingsIn(options),
                                   ofModel, fitControlOf(result, control));
    if (results.fit.termination != Termination::Cancelled) {
        result.notices = noticesOfForecast(results);
        setValue(result, std::move(results));
    }
}

/// "rise from 82.1 years in 2012 to 86.7 in 2042 (95% range 82.6 to 90.1)". It is empty if the
/// series has no life expectancy.
std::string expectancyCourse(const Results& results, int series) {
    const Series& data = *results.fit.series[series].data;
    if (whyNoLifeTable(data)) {
        return {};
    }
    const Axis& years = results.forecasts[series]->years();
    const std::array queries{LifeQuery{.cell = {data.ages[0], data.years.starts().back()}},
                             LifeQuery{.cell = {data.ages[0], years.starts().back()}}};
    const auto estimates = estimateLife(results, series, queries, {.levels = {0.95}});
    const RateSummary& then = estimates[1].value;
    const double now =
        std::isnan(estimates[0].observed) ? estimates[0].value.median : estimates[0].observed;
    if (!std::isfinite(now) || !std::isfinite(then.median)) {
        return {};
    }
    const double change = std::round(10 * then.median) - std::round(10 * now);
    return fmt::format("{} from {:.1f} years in {} to {:.1f} in {} (95% range {:.1f} to {:.1f})",
                       change > 0   ? "rise"
                       : change < 0 ? "fall"
                                    : "go",
                       now, periodName(data.years, data.years.size() - 1), then.median,
                       periodName(years, years.size() - 1), then.bands[0].lower,
                       then.bands[0].upper);
}

std::string rateSentence(const Results& results, int series) {
    const Series& data = *results.fit.series[series].data;
    const Axis& years = results.forecasts[series]->years();
    const int middle = data.ages[data.ages.size() / 2];
    const std::array cells{AgeYear{middle, years.starts().back()}};
    const RateSummary rate = estimateRates(results, series, cells, {.levels = {0.95}})[0].rate;
    return fmt::format("The death rate at age {} for {} is forecast to be {:.3g} per 1,000 in {} "
                       "(95% range {:.3g} to {:.3g}).",
                       middle, nameInSentence(data), 1000 * rate.median,
                       periodName(years, years.size() - 1), 1000 * rate.bands[0].lower,
                       1000 * rate.bands[0].upper);
}

std::string forecastHeadline(const Result& result) {
    const Results& results = *result.as<Results>();
    // A sentence need not repeat the measure that the one before it has named.
    const Series* before = nullptr;
    return sentencesFor(results.forecasts.size(), [&](std::size_t index) {
        const auto series = static_cast<int>(index);
        const Series& data = *results.fit.series[series].data;
        const std::string course = expectancyCourse(results, series);
        const Series* last = std::exchange(before, course.empty() ? nullptr : &data);
        if (course.empty()) {
            return rateSentence(results, series);
        }
        if (last != nullptr && last->ages[0] == data.ages[0]) {
            return fmt::format("For {}, it is forecast to {}.",
                               last->population == data.population ? peopleOfSex(data.sex)
                                                                   : nameInSentence(data),
                               course);
        }
        return fmt::format("{} for {} is forecast to {}.", expectancyAt(data.ages[0]),
                           nameInSentence(data), course);
    });
}

void storeForecast(Record& record, Result& result) {
    transferForecast(record, storedValue<Results>(record, result),
                     *result.input("fit").as<Results>());
}

} // namespace

Notices noticesOfForecast(const Results& results) {
    Notices ofTables;
    for (const SeriesFit& series : results.fit.series) {
        std::ranges::move(lifeTableLimits(*series.data), std::back_inserter(ofTables));
        if (const auto reason = whyNoLifeTable(*series.data)) {
            ofTables.push_back({"no_life_table", Severity::Info, *reason, idOf(*series.data)});
        }
    }
    Notices notices = results.notices;
    addNotices(notices, ofTables);
    return notices;
}

AnalysisDefinition forecastAnalysis() {
    return {
        .info = {.id = "forecast",
                 .title = "Forecast",
                 .summary = "Carries a fit forward, with bands for the rates and the life tables.",
                 .product = Product::Forecast,
                 .inputs = {{"fit", "Fit", Product::Fit}},
                 .options = {{.key = "horizon",
                              .title = "Years ahead",
                              .explanation = "The number of years to forecast, counted from the "
                                             "last selected year.",
                              .defaultValue = ForecastSettings{}.horizon,
                              .minimum = 1,
                              .maximum = ForecastSettings::maximumHorizon},
                             {.key = "until",
                              .title = "Until",
                              .explanation =
                                  "The last year to forecast. It stands in place of the number of "
                                  "years ahead, and stays the same when the selected years change.",
                              .defaultValue = 0,
                              .minimum = 0,
                              .maximum = 9999,
                              .inPlaceOf = "horizon"},
                             pathsOption()},
                 .tableOptions = forecastTableOptions()},
        .tables = forecastTables(),
        .run = runForecast,
        .headline = forecastHeadline,
        .store = storeForecast,
        .check = checkForecastPlan,
        .checkTableOptions = checkForecastTableOptions,
        .furtherOptions =
            [](const Result& plan) {
                return forecastOptionsOf(modelInfo(modelOfFit(plan.input("fit")).id));
            },
        .shortName = [](const Result& plan) { return shortNameOf(plan.input("fit")); },
        .tableOptionsFor = forecastTableOptionsFor,
        .tableNotices = forecastTableNotices,
        .describe =
            [](const Result& result, const Options& tableOptions) {
                const Results& results = *result.as<Results>();
                return describe(results, hasPoissonNoise(results, tableOptions));
            },
        .keySheets = resultsSheets};
}

} // namespace graunt
