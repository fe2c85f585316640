#include "analyses/fit/fit_tables.h"
#include "analyses/forecast/forecast_tables.h"
#include "analyses/forecast/forecasting.h"
#include "analyses/parts.h"
#include "models/stored_results.h"
#include "output/sentences.h"

#include <fmt/format.h>

#include <cmath>

namespace graunt {
namespace {

ForecastSettings forecastSettingsIn(const Options& options) {
    return {optionIn<int>(options, "horizon"), optionIn<int>(options, "paths")};
}

void checkForecastPlan(const Result& plan, const Options& options) {
    const Result& fit = plan.input("fit");
    checkForecast(modelOfFit(fit), forecastSettingsIn(options),
                  select(datasetOf(fit), selectionIn(fit.setup.options)).series.size());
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

std::string forecastSentence(const Results& results, int series) {
    const Series& data = *results.fit.series[series].data;
    const Axis& years = results.forecasts[series]->years();
    const std::string from = periodName(data.years, data.years.size() - 1);
    const std::string to = periodName(years, years.size() - 1);
    const int age = data.ages[0];
    if (!whyNoLifeTable(data)) {
        const std::array queries{LifeQuery{.cell = {age, data.years.starts().back()}},
                                 LifeQuery{.cell = {age, years.starts().back()}}};
        const auto estimates = estimateLife(results, series, queries, {.levels = {0.8}});
        const RateSummary& then = estimates[1].value;
        const double now =
            std::isnan(estimates[0].observed) ? estimates[0].value.median : estimates[0].observed;
        if (std::isfinite(now) && std::isfinite(then.median)) {
            return fmt::format(
                "{} for {} is forecast to go from {:.1f} years in {} to {:.1f} in {}, "
                "with an 80% chance of lying between {:.1f} and {:.1f}.",
                expectancyAt(age), nameInSentence(data), now, from, then.median, to,
                then.bands[0].lower, then.bands[0].upper);
        }
    }
    const int middle = data.ages[data.ages.size() / 2];
    const std::array cells{AgeYear{middle, years.starts().back()}};
    const RateSummary rate = estimateRates(results, series, cells, {.levels = {0.8}})[0].rate;
    return fmt::format("The death rate at age {} for {} is forecast to be {:.3g} per 1,000 in {}, "
                       "with an 80% chance of lying between {:.3g} and {:.3g}.",
                       middle, nameInSentence(data), 1000 * rate.median, to,
                       1000 * rate.bands[0].lower, 1000 * rate.bands[0].upper);
}

std::string forecastHeadline(const Result& result) {
    const Results& results = *result.as<Results>();
    return sentencesFor(results.forecasts.size(), [&](std::size_t series) {
        return forecastSentence(results, static_cast<int>(series));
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
            }};
}

} // namespace graunt
