#include "sweep/starts.h"

#include "support/fixtures.h"

#include <cmath>
#include <iostream>

namespace graunt::test {
namespace {

struct Tally {
    int forecasts = 0;
    int warned = 0;
    int missed = 0;
};

/// The log of the last year's deaths over those at the rates of the first forecast year, less what
/// chance could explain.
double gapAtStart(const Results& results, int series) {
    const Series& data = *results.fit.series[series].data;
    const Grid& logRates = results.forecasts[series]->marginals()->mean;
    const int last = data.years.size() - 1;
    double observed = 0;
    double expected = 0;
    for (int age = 0; age < data.ages.size(); ++age) {
        if (data.hasWeight(age, last)) {
            observed += data.deaths(age, last);
            expected += data.exposure(age, last) * std::exp(logRates(age, 0));
        }
    }
    return std::abs(std::log(observed / expected)) - 3 / std::sqrt(expected);
}

void judge(const Results& results, Tally& tally) {
    // More than a year's improvement and a bad winter together.
    constexpr double far = 0.12;
    for (int series = 0; series < std::ssize(results.fit.series); ++series) {
        const Series& data = *results.fit.series[series].data;
        ++tally.forecasts;
        const double gap = gapAtStart(results, series);
        if (gap <= far) {
            continue;
        }
        const bool isWarned = std::ranges::any_of(results.notices, [&](const Notice& notice) {
            return notice.severity != Severity::Info && notice.series == idOf(data);
        });
        ++(isWarned ? tally.warned : tally.missed);
        std::cout << (isWarned ? "  warned " : "  MISS ") << data.label() << ", ages "
                  << data.ages.label() << ", " << data.years.label() << ": " << gap << '\n';
    }
}

} // namespace

int sweepStarts(const Dataset& all) {
    Tally tally;
    for (const Population& population : all.populations()) {
        const Dataset data = select(all, {{population.code}, {Sex::Female, Sex::Male}});
        const Range years = data.series[0]->years.range();
        for (const Range ages :
             {Range{0, 100}, Range{0, 110}, Range{15, 45}, Range{60, 110}, Range{85, 110}}) {
            // A forecast from the pandemic is meant to start below its deaths.
            for (int last = 1955; last <= years.last; last += 4) {
                if (last >= years.first + 15) {
                    const Range fitted{std::max(years.first, last - 59), last};
                    judge(analyse(data, {{.ages = ages, .years = fitted}, {"surface"}, {1, 10}}),
                          tally);
                }
            }
        }
    }
    std::cout << "surface: of " << tally.forecasts << " forecasts, " << tally.warned
              << " start far from the data with a warning, and " << tally.missed
              << " without one\n";
    return tally.missed;
}

} // namespace graunt::test
