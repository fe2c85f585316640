#pragma once

#include "forecast/fit_context.h"

#include <graunt/life_table.h>

// What a reader would see of a forecast, at a few points. It is made from a sample of the paths,
// so that checking costs a small part of forecasting.

namespace graunt::plausibility {

/// A median with its 95% band.
struct Spread {
    double median = missing;
    double lower = missing;
    double upper = missing;
};

/// The rates by age in one forecast year, or those that one cohort has yet to meet.
struct Schedule {
    /// As it ends a phrase: "in 2051", or "for those born in 2022".
    std::string when;
    /// The years from the last fitted year to it. For a cohort, to its mean age at death.
    double ahead = 0;
    /// The first of each age group.
    std::vector<int> ages;
    std::vector<Spread> logRates;
    /// At the first of the ages. Missing without a life table, and its band without enough paths.
    Spread expectancy;
    /// The lowest and the highest at that age in the last few fitted years, and the latest.
    Band recent;
    double latest = missing;
    bool isOfCohort = false;
};

/// The first forecast year, every fifth one, and the last.
std::vector<Schedule> periodSchedules(const SeriesFit& fit, const Forecast& forecast,
                                      const FitContext& context);

/// Of a few of the cohorts, the youngest among them, over the rest of their lives.
std::vector<Schedule> cohortSchedules(const Results& results, int series, Range cohorts,
                                      const FitContext& context);

/// The indices of the last few years that have weight.
std::vector<int> recentYears(const Series& data);

} // namespace graunt::plausibility
