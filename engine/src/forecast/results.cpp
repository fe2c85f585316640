#include "forecast/rate_summary.h"

#include <graunt/error.h>
#include <graunt/results.h>

#include <fmt/format.h>

#include <cmath>

namespace graunt {
namespace {

double observedRate(const Series& observed, AgeYear cell) {
    const auto age = observed.ages.indexOf(cell.age);
    const auto year = observed.years.indexOf(cell.year);
    return age && year ? observed.rate(*age, *year) : missing;
}

/// The cell's own exposure, else the latest that its age has.
double exposureFor(const Series& observed, AgeYear cell) {
    const auto age = observed.ages.indexOf(cell.age);
    for (int year = observed.years.size() - 1; age && year >= 0; --year) {
        if (observed.years[year] <= cell.year && observed.exposure(*age, year) > 0) {
            return observed.exposure(*age, year);
        }
    }
    return 0;
}

RateSummary fittedRate(const SeriesFit& fit, int age, int year, const std::vector<double>& levels) {
    if (!fit.logRateSd.empty()) {
        return summariseLogNormal(fit.logRate(age, year), fit.logRateSd(age, year), levels);
    }
    const double rate = std::exp(fit.logRate(age, year));
    return {rate, rate, std::vector<Band>(levels.size())};
}

} // namespace

std::vector<RateEstimate> estimateRates(const Results& results, int series,
                                        std::span<const AgeYear> cells, const BandSettings& bands) {
    const SeriesFit& fit = results.fit.series.at(series);
    const Forecast* future =
        results.forecasts.empty() ? nullptr : results.forecasts.at(series).get();
    const Series& observed = *results.observed.at(series);
    std::vector<RateEstimate> estimates;
    std::vector<ForecastCell> futureCells;
    for (const AgeYear cell : cells) {
        const auto age = fit.data->ages.indexOf(cell.age);
        const auto fittedYear = fit.data->years.indexOf(cell.year);
        const auto futureYear =
            future != nullptr ? future->years().indexOf(cell.year) : std::nullopt;
        RateEstimate estimate{.cell = cell, .observed = observedRate(observed, cell)};
        if (age && fittedYear) {
            estimate.rate = fittedRate(fit, *age, *fittedYear, bands.levels);
        } else if (age && futureYear) {
            estimate.isForecast = true;
            futureCells.push_back(
                {*age, *futureYear, bands.poissonNoise ? exposureFor(observed, cell) : 0});
        } else {
            throw InputError(
                fmt::format("Age {} in {} is neither fitted nor forecast.", cell.age, cell.year));
        }
        estimates.push_back(std::move(estimate));
    }

    if (future == nullptr) {
        return estimates;
    }
    std::vector<RateSummary> futureRates = summariseRates(*future, futureCells, bands.levels);
    auto next = futureRates.begin();
    for (RateEstimate& estimate : estimates) {
        if (estimate.isForecast) {
            estimate.rate = std::move(*next++);
        }
    }
    return estimates;
}

std::vector<int> estimatedYears(const Results& results, int series) {
    std::vector<int> years = results.fit.series.at(series).data->years.starts();
    if (!results.forecasts.empty()) {
        const std::vector<int>& future = results.forecasts.at(series)->years().starts();
        years.insert(years.end(), future.begin(), future.end());
    }
    return years;
}

} // namespace graunt
