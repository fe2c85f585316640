#include "analyses/forecast/forecasting.h"

#include "forecast/forecaster.h"
#include "models/definition.h"
#include "text.h"

#include <graunt/error.h>
#include <graunt/results.h>

#include <fmt/format.h>

namespace graunt {
namespace {

constexpr const char* selectionCode = "selection";

/// A trend estimated from a handful of deaths, or from a few years, can run away.
void warnOfRunawayRates(Results& results, int series) {
    constexpr double absurdRate = 10;
    constexpr double absurdSkew = 10;
    const Series& data = *results.fit.series[series].data;
    const Axis& years = results.forecasts[series]->years();
    std::vector<ForecastCell> cells;
    cells.reserve(data.ages.size());
    for (int age = 0; age < data.ages.size(); ++age) {
        cells.push_back({age, years.size() - 1});
    }
    const auto rates = summariseRates(*results.forecasts[series], cells, {});
    std::vector<int> ages;
    for (int age = 0; age < data.ages.size(); ++age) {
        if (!(rates[age].mean < absurdRate && rates[age].mean < absurdSkew * rates[age].median)) {
            ages.push_back(data.ages[age]);
        }
    }
    if (!ages.empty()) {
        results.notices.push_back(
            {"runaway_rates", Severity::Danger,
             fmt::format(
                 "{}: the data do not pin down a trend at {} {}. By {} the mean forecast passes {} "
                 "deaths per person-year, or {} times the median. Fit fewer ages or more years, "
                 "choose "
                 "a smoother model, or shorten the horizon.",
                 data.label(), ages.size() == 1 ? "age" : "ages", listRuns(ages),
                 years.range().last, absurdRate, absurdSkew),
             idOf(data)});
    }
}

/// A mixture ends at 110, and its rates mean nothing once its old-age deaths have moved past that.
void warnOfMixturePastItsAges(Results& results, int series) {
    constexpr double lastAge = 110;
    const MixturePath* mixture = results.forecasts[series]->mixture();
    for (int year = 0; mixture != nullptr && year < mixture->years.size(); ++year) {
        const auto& draws = mixture->draws[year];
        if (10 * std::ranges::count_if(draws, [](const auto& draw) { return draw.xi > lastAge; }) >
            std::ssize(draws)) {
            const Series& data = *results.fit.series[series].data;
            results.notices.push_back(
                {"mixture_past_its_ages", Severity::Danger,
                 fmt::format("{}: from {}, over a tenth of the paths have their old-age deaths "
                             "beyond {}, where "
                             "the mixture ends. Do not use the forecast from there on.",
                             data.label(), mixture->years[year], lastAge),
                 idOf(data)});
            return;
        }
    }
}

/// Of the numbers that the model's forecast keeps for each path and year.
int keptPerPath(const ModelSpec& model) {
    int kept = modelDefinition(model.id).keptPerPath;
    for (const ModelSpec& member : ensembleMembers(model)) {
        kept += keptPerPath(member);
    }
    return kept;
}

/// Goes through the paths here, where it can be cancelled, and not when a chart is drawn. Null
/// after a stop request.
std::shared_ptr<const Forecast> prepared(const Fit& fit, int series,
                                         const ForecastSettings& settings,
                                         const FitControl& control) try {
    if (control.progress) {
        control.progress({1, "Forecasting"});
    }
    const auto future =
        forecastWith(fit, series, settings, {.stop = control.stop, .threads = control.threads});
    const bool isReady = future->marginals() != nullptr ||
                         future->quantiles(control.threads, control.stop) != nullptr;
    return isReady ? future : nullptr;
} catch (const FitCancelled&) {
    return nullptr;
}

Results withoutForecasts(const Dataset& data, const Dataset& selected, Fit fitted) {
    Results results{.fit = std::move(fitted),
                    .data = {data.series},
                    .notices = noticesOf(selected.notices, selectionCode, Severity::Info)};
    addNotices(results.notices, results.fit.notices);
    results.warnings = textsOf(results.notices);
    for (const SeriesFit& series : results.fit.series) {
        results.observed.push_back(data.find(series.data->population.code, series.data->sex));
    }
    return results;
}

Results withForecasts(Results results, const ForecastSettings& settings,
                      const FitControl& control) {
    for (int series = 0; series < std::ssize(results.fit.series); ++series) {
        results.forecasts.push_back(prepared(results.fit, series, settings, control));
        if (!results.forecasts.back()) {
            return {.fit = {.model = results.fit.model, .termination = Termination::Cancelled}};
        }
        warnOfRunawayRates(results, series);
        warnOfMixturePastItsAges(results, series);
    }
    results.warnings = textsOf(results.notices);
    return results;
}

} // namespace

void checkForecast(const ModelSpec& model, const ForecastSettings& settings, std::size_t series) {
    validate(settings);
    constexpr double mostGigabytes = 1.5;
    const auto [horizon, paths] = settings;
    const double gigabytes =
        1e-9 * sizeof(float) * keptPerPath(model) * static_cast<double>(series) * horizon * paths;
    if (gigabytes > mostGigabytes) {
        throw InputError(fmt::format("{} paths of {} years would take {:.1f} GB for {} series. Ask "
                                     "for fewer paths or years.",
                                     paths, horizon, gigabytes, series));
    }
}

Results fitSelection(const Dataset& data, const Selection& selection, const ModelSpec& model,
                     const FitControl& control) {
    const Dataset selected = select(data, selection);
    return withoutForecasts(data, selected, fit(selected, model, control));
}

Results forecastFrom(const Results& fitted, const ForecastSettings& settings,
                     const Options& options, const FitControl& control) {
    checkForecast(fitted.fit.model, settings, fitted.fit.series.size());
    Results results{.fit = withForecastOptions(fitted.fit, options, control),
                    .observed = fitted.observed,
                    .data = fitted.data};
    std::ranges::copy_if(fitted.notices, std::back_inserter(results.notices),
                         [](const Notice& notice) { return notice.code == selectionCode; });
    addNotices(results.notices, results.fit.notices);
    return withForecasts(std::move(results), settings, control);
}

Results analyse(const Dataset& data, const AnalysisSettings& settings, const FitControl& control) {
    validate(settings.forecast);
    const Dataset selected = select(data, settings.selection);
    checkForecast(settings.model, settings.forecast, selected.series.size());
    return withForecasts(withoutForecasts(data, selected, fit(selected, settings.model, control)),
                         settings.forecast, control);
}

} // namespace graunt
