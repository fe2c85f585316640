#include "plausibility/crisis.h"

#include "models/crises.h"
#include "numeric/eigen_grid.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace graunt::plausibility {
namespace {

constexpr int yearsOfTrend = 10;
constexpr int longestCrisis = 6;
constexpr int lastYears = 5;

using Levels = std::map<int, double>;

/// By year, the log of the death rate in one standard population: that of the mean life table.
Levels standardisedLevels(const Series& fitted, const Series& whole, Range years) {
    constexpr int tooNoisy = 95;
    const auto rateAt = [&](int age, int year) {
        const auto row = whole.ages.indexOf(fitted.ages[age]);
        const auto column = whole.years.indexOf(year);
        return row && column ? whole.rate(*row, *column) : missing;
    };
    const int count = years.last - years.first + 1;
    ArrayXd sums = ArrayXd::Zero(count);
    Eigen::ArrayXi agesKnown = Eigen::ArrayXi::Zero(count);
    double alive = 1;
    for (int age = 0; age < fitted.ages.size() && (age == 0 || fitted.ages[age] < tooNoisy);
         ++age) {
        ArrayXd rates(count);
        for (int year = 0; year < count; ++year) {
            rates(year) = rateAt(age, years.first + year);
        }
        const auto known = !rates.isNaN();
        const double mean = known.select(rates, 0).sum() / std::max<double>(1, known.count());
        const int width = fitted.ages.lastOf(age) - fitted.ages[age] + 1;
        sums += alive * width * known.select(rates, mean);
        agesKnown += known.cast<int>();
        alive *= std::exp(-width * mean);
    }
    Levels levels;
    for (int year = 0; year < count; ++year) {
        if (agesKnown(year) > 0 && sums(year) > 0) {
            levels[years.first + year] = std::log(sums(year));
        }
    }
    return levels;
}

struct Trend {
    double middle = 0;
    double level = 0;
    double slope = 0;
    double sd = 0;
};

std::optional<Trend> trendBefore(const Levels& levels, int start) {
    constexpr int fewest = 5;
    std::vector<double> years;
    std::vector<double> values;
    for (auto at = levels.lower_bound(start - yearsOfTrend); at != levels.lower_bound(start);
         ++at) {
        years.push_back(at->first);
        values.push_back(at->second);
    }
    if (std::ssize(years) < fewest) {
        return std::nullopt;
    }
    ArrayXd x = Eigen::Map<ArrayXd>(years.data(), std::ssize(years));
    ArrayXd y = Eigen::Map<ArrayXd>(values.data(), std::ssize(values));
    Trend trend{x.mean(), y.mean()};
    x -= trend.middle;
    y -= trend.level;
    trend.slope = (x * y).sum() / x.square().sum();
    trend.sd = std::sqrt((y - trend.slope * x).square().sum() / static_cast<double>(x.size() - 2));
    return trend;
}

/// The years from `start` on in which mortality stayed well above the trend before it.
Crisis crisisFrom(const Levels& levels, int start) {
    const auto trend = trendBefore(levels, start);
    if (!trend) {
        return {};
    }
    // A known pandemic needs less evidence than a year that may merely have had a bad winter.
    const bool isKnown = start == pandemic.first;
    const double limit = isKnown ? std::max(0.04, 2 * trend->sd) : std::max(0.1, 4 * trend->sd);
    Crisis crisis;
    for (int year = start; year <= (isKnown ? pandemic.last : start + longestCrisis - 1); ++year) {
        const double excess = levels.contains(year) ? levels.at(year) - trend->level -
                                                          trend->slope * (year - trend->middle)
                                                    : missing;
        if (excess > limit) {
            crisis.years.push_back(year);
            crisis.excess = std::max(crisis.excess, std::expm1(excess));
        } else if (!isKnown) {
            break;
        }
    }
    return crisis;
}

} // namespace

Crisis recentCrisis(const Series& fitted, const Series& whole) {
    if (fitted.years.isGrouped()) {
        return {};
    }
    const int last = fitted.years.range().last;
    const int earliest = last - lastYears - longestCrisis + 2;
    const Levels levels = standardisedLevels(fitted, whole, {earliest - yearsOfTrend, last});
    for (int start = earliest; start <= last; ++start) {
        Crisis crisis = pandemic.contains(start - 1) && start <= pandemic.last
                            ? Crisis{}
                            : crisisFrom(levels, start);
        std::erase_if(crisis.years, [&](int year) {
            const auto index = fitted.years.indexOf(year);
            return !index || !fitted.hasWeightIn(*index);
        });
        if (!crisis.years.empty() && crisis.years.back() > last - lastYears) {
            return crisis;
        }
    }
    return {};
}

Crisis unfinishedCrisis(const SeriesFit& fit) {
    // About half a year of life expectancy.
    constexpr double mild = 0.05;
    const auto chances = std::ranges::find(fit.terms, "crisis_probability", &Term::name);
    const auto shocks = std::ranges::find(fit.terms, "shock", &Term::name);
    if (chances == fit.terms.end() || shocks == fit.terms.end()) {
        return {};
    }
    Crisis crisis;
    for (std::size_t at = 0; at < std::min(chances->estimate.size(), shocks->estimate.size());
         ++at) {
        if (isLikelyCrisis(chances->estimate[at])) {
            crisis.years.push_back(chances->index.at(at));
            crisis.excess = shocks->estimate[at] / 100;
        } else if (!std::isnan(chances->estimate[at])) {
            crisis = {};
        }
    }
    const bool isKnown =
        std::ranges::all_of(crisis.years, [](int year) { return pandemic.contains(year); });
    return crisis.excess > mild && !isKnown ? crisis : Crisis{};
}

} // namespace graunt::plausibility
