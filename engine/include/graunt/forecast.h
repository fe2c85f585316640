#pragma once

#include <graunt/data.h>
#include <graunt/fit.h>

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace graunt {

struct ForecastSettings {
    static constexpr int maximumHorizon = 200;
    static constexpr int maximumPaths = 100'000;

    /// Years after the last one selected. Periods of several years are forecast whole.
    int horizon = 30;
    int paths = 2000;
    /// The last year to forecast. Unless it is 0, it stands in place of the horizon.
    int until = 0;
};

/// Throws InputError, naming the setting and its limits.
void validate(const ForecastSettings& settings);

/// The years to forecast after that last selected year. Throws InputError if `until` is too early
/// or too late.
int horizonAfter(int lastSelectedYear, const ForecastSettings& settings);

/// The exact normal distribution of each log rate.
struct GaussianMarginals {
    Grid mean;
    Grid sd;
};

/// The joint distribution of one series' future log death rates. Threads may share it.
class Forecast {
public:
    virtual ~Forecast() = default;

    /// They begin after the last year with data.
    virtual const Axis& years() const = 0;
    virtual int pathCount() const = 0;
    /// One sample path of log rates, by age and year. An index always gives the same path.
    virtual Grid path(int index) const = 0;
    /// Null unless the log rates are Gaussian.
    virtual const GaussianMarginals* marginals() const = 0;
    /// The future of the fit's period terms, under the same names and components.
    virtual const std::vector<Term>& terms() const = 0;
    /// The future of the fit's mixture, if it has one. The jump-off does not move it.
    virtual const MixturePath* mixture() const { return nullptr; }
    /// The same forecast over more years, for the rest of a cohort's life. Where this is null, the
    /// forecast is continued by the changes that its model expects.
    virtual std::shared_ptr<const Forecast> runOn(const Axis& /*years*/) const { return nullptr; }
};

/// The forecast of fit.series[series]. Throws InputError if a setting is out of range.
std::shared_ptr<const Forecast> forecast(const Fit& fit, int series,
                                         const ForecastSettings& settings = {});

struct Band {
    double lower = missing;
    double upper = missing;
};

/// The distribution of one death rate.
struct RateSummary {
    double mean = missing;
    double median = missing;
    /// One central interval for each level asked for.
    std::vector<Band> bands;
};

/// A cell of a forecast, by its indices.
struct ForecastCell {
    int age = 0;
    int year = 0;
    /// If positive, the bands are for the rate that would be observed on this exposure, Poisson
    /// noise included. The mean and median stay those of the underlying rate.
    double exposure = 0;
};

/// Exact where the forecast has marginals, else from its paths. `levels` are such as 0.8 and 0.95.
std::vector<RateSummary> summariseRates(const Forecast& forecast,
                                        std::span<const ForecastCell> cells,
                                        std::span<const double> levels);

/// Of the share of deaths at each age, in the year with that index. Empty if there are no draws.
std::vector<RateSummary> summariseShares(const MixturePath& mixture, int year,
                                         std::span<const double> levels);

/// The band of a normal quantity.
Band normalBand(double mean, double sd, double level);
/// Of one estimate: from the term's quantiles, else from its sd. Missing if it has neither.
Band bandOf(const Term& term, std::size_t at, double level);

} // namespace graunt
