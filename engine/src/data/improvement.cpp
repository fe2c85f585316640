#include <graunt/data.h>

#include <algorithm>
#include <cmath>

namespace graunt {
namespace {

/// The sums of a weighted least-squares slope, about the weighted means.
struct Moments {
    double covariance = 0;
    double variance = 0;
};

Moments momentsAround(const Series& series, const Grid& logRates, int age, int year) {
    const int reach = series.years.isGrouped() ? 1 : 2;
    double weights = 0;
    double x = 0;
    double y = 0;
    Moments sums;
    for (int near = std::max(0, year - reach); near <= year + reach && near < logRates.years();
         ++near) {
        const double logRate = logRates(age, near);
        if (std::isfinite(logRate)) {
            const double weight = series.hasCounts() ? series.deaths(age, near) : 1;
            const double time =
                (series.years[near] + series.years.lastOf(near)) / 2.0 - series.years[year];
            weights += weight;
            x += weight * time;
            y += weight * logRate;
            sums.covariance += weight * time * logRate;
            sums.variance += weight * time * time;
        }
    }
    return weights > 0 ? Moments{sums.covariance - x * y / weights, sums.variance - x * x / weights}
                       : Moments{};
}

} // namespace

Grid improvementOf(const Series& series) {
    Grid logRates(series.ages.size(), series.years.size());
    Grid improvement = logRates;
    for (int year = 0; year < logRates.years(); ++year) {
        for (int age = 0; age < logRates.ages(); ++age) {
            logRates(age, year) = std::log(series.rate(age, year));
        }
    }
    // Infants have a trend of their own, and a group is wide enough already.
    const int firstPooled =
        series.ages.isGrouped() ? logRates.ages() : (series.ages[0] == 0 ? 1 : 0);
    std::vector<Moments> moments(logRates.ages());
    for (int year = 0; year < logRates.years(); ++year) {
        for (int age = 0; age < logRates.ages(); ++age) {
            moments[age] = momentsAround(series, logRates, age, year);
        }
        for (int age = 0; age < logRates.ages(); ++age) {
            Moments pooled = moments[age];
            for (const int near : {age - 1, age + 1}) {
                if (std::min(age, near) >= firstPooled && near < logRates.ages()) {
                    pooled.covariance += moments[near].covariance;
                    pooled.variance += moments[near].variance;
                }
            }
            if (pooled.variance > 1e-6 && !std::isnan(logRates(age, year))) {
                improvement(age, year) = -100 * std::expm1(pooled.covariance / pooled.variance);
            }
        }
    }
    return improvement;
}

} // namespace graunt
