#include "forecast/forecaster.h"
#include "numeric/random.h"

#include <graunt/error.h>
#include <graunt/forecast.h>

#include <fmt/format.h>

namespace graunt {
namespace {

/// Whole periods, up to the one that holds `last`.
Axis yearsAfter(const Axis& fitted, int last) {
    const int width = fitted.widest();
    std::vector<int> starts;
    for (int year = fitted.range().last + 1; year <= last; year += width) {
        starts.push_back(year);
    }
    return {starts, starts.back() + width - 1};
}

} // namespace

void validate(const ForecastSettings& settings) {
    if (settings.horizon < 1 || settings.horizon > ForecastSettings::maximumHorizon) {
        throw InputError(fmt::format("The horizon must be from 1 to {} years, not {}.",
                                     ForecastSettings::maximumHorizon, settings.horizon));
    }
    if (settings.paths < 1 || settings.paths > ForecastSettings::maximumPaths) {
        throw InputError(fmt::format("The number of paths must be from 1 to {}, not {}.",
                                     ForecastSettings::maximumPaths, settings.paths));
    }
}

std::shared_ptr<const Forecast> forecast(const Fit& fit, int series,
                                         const ForecastSettings& settings) {
    return forecastWith(fit, series, settings, {});
}

std::shared_ptr<const ModelForecast> forecastWith(const Fit& fit, int series,
                                                  const ForecastSettings& settings,
                                                  const FitContext& context) {
    validate(settings);
    const SeriesFit& fitted = fit.series.at(series);
    const Axis years = yearsAfter(fitted.data->years, fitted.lastSelectedYear + settings.horizon);
    // Stream 0 of a series' seed is the fit's own.
    return fitted.forecaster->forecast(years, settings.paths,
                                       deriveSeed(deriveSeed(fit.seed, series), 1), context);
}

} // namespace graunt
