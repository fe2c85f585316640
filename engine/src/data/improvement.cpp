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

class ImprovementSmoother {
public:
    explicit ImprovementSmoother(const Series& series)
        : series_(series), logRates_(series.ages.size(), series.years.size()),
          jumps_(series.ages.size(), series.years.size(), 0) {
        for (int year = 0; year < logRates_.years(); ++year) {
            for (int age = 0; age < logRates_.ages(); ++age) {
                logRates_(age, year) = std::log(series.rate(age, year));
            }
        }
        // A pandemic shows best in all the ages together, and a war in a few of them.
        const int ages = logRates_.ages();
        const int reach = series.ages.isGrouped() ? 1 : 5;
        markJumps({0, ages - 1}, {0, ages - 1});
        for (int age = 0; age < ages; ++age) {
            markJumps({std::max(0, age - reach), std::min(ages - 1, age + reach)}, {age, age});
        }
    }

    Grid improvement() const {
        Grid improvement(logRates_.ages(), logRates_.years());
        // Infants have a trend of their own, and a group is wide enough already.
        const int firstPooled =
            series_.ages.isGrouped() ? logRates_.ages() : (series_.ages[0] == 0 ? 1 : 0);
        for (int year = 0; year < logRates_.years(); ++year) {
            for (int age = 0; age < logRates_.ages(); ++age) {
                const Range years = yearsAround(age, year);
                Moments pooled = momentsOf(age, years);
                for (const int near : {age - 1, age + 1}) {
                    if (std::min(age, near) >= firstPooled && near < logRates_.ages()) {
                        const Moments more = momentsOf(near, years);
                        pooled = {pooled.covariance + more.covariance,
                                  pooled.variance + more.variance};
                    }
                }
                if (pooled.variance > 1e-6 && !std::isnan(logRates_(age, year))) {
                    improvement(age, year) = -100 * std::expm1(pooled.covariance / pooled.variance);
                }
            }
        }
        return improvement;
    }

private:
    double weightOf(int age, int year) const {
        return series_.hasCounts() ? series_.deaths(age, year) : 1;
    }

    /// The mean change of the log rates from the year before, and its standard error.
    std::pair<double, double> changeInto(int year, Range ages) const {
        double weights = 0;
        double sum = 0;
        for (int age = ages.first; age <= ages.last; ++age) {
            if (const double change = logRates_(age, year) - logRates_(age, year - 1);
                std::isfinite(change)) {
                const double weight = 1 / (1 / weightOf(age, year) + 1 / weightOf(age, year - 1));
                weights += weight;
                sum += weight * change;
            }
        }
        return {sum / weights, series_.hasCounts() ? 1 / std::sqrt(weights) : 0};
    }

    /// A jump is a change from one year to the next that lies far from the changes around it.
    void markJumps(Range pooled, Range marked) {
        constexpr int reach = 7;
        constexpr double smallestJump = 0.04;
        constexpr double standardErrors = 4;
        const int count = series_.years.isGrouped() ? 0 : logRates_.years();
        std::vector<std::pair<double, double>> changes(count, {missing, missing});
        for (int year = 1; year < count; ++year) {
            changes[year] = changeInto(year, pooled);
        }
        for (int year = 1; year < count; ++year) {
            std::vector<double> near;
            for (int other = std::max(1, year - reach); other < std::min(count, year + reach + 1);
                 ++other) {
                if (std::isfinite(changes[other].first)) {
                    near.push_back(changes[other].first);
                }
            }
            const double usual = medianOf(near);
            std::ranges::transform(near, near.begin(),
                                   [usual](double one) { return std::abs(one - usual); });
            // Without counts, only the scatter of the changes tells what chance can do.
            const double error = series_.hasCounts() ? changes[year].second : 1.5 * medianOf(near);
            if (std::abs(changes[year].first - usual) >
                std::max(smallestJump, standardErrors * error)) {
                for (int age = marked.first; age <= marked.last; ++age) {
                    jumps_(age, year) = 1;
                }
            }
        }
    }

    static double medianOf(std::vector<double>& values) {
        std::ranges::sort(values);
        return values.empty() ? missing : values[values.size() / 2];
    }

    /// The years of a cell's line. No line reaches across a jump, except that of the jump's year.
    Range yearsAround(int age, int year) const {
        if (jumps_(age, year) > 0) {
            return {year - 1, year};
        }
        const int reach = series_.years.isGrouped() ? 1 : 2;
        Range years{year, year};
        while (years.first > std::max(0, year - reach) && jumps_(age, years.first) == 0) {
            --years.first;
        }
        while (years.last < std::min(logRates_.years() - 1, year + reach) &&
               jumps_(age, years.last + 1) == 0) {
            ++years.last;
        }
        return years;
    }

    Moments momentsOf(int age, Range years) const {
        double weights = 0;
        double x = 0;
        double y = 0;
        Moments sums;
        for (int year = years.first; year <= years.last; ++year) {
            if (const double logRate = logRates_(age, year); std::isfinite(logRate)) {
                const double weight = weightOf(age, year);
                const double time = (series_.years[year] + series_.years.lastOf(year)) / 2.0 -
                                    series_.years[years.first];
                weights += weight;
                x += weight * time;
                y += weight * logRate;
                sums.covariance += weight * time * logRate;
                sums.variance += weight * time * time;
            }
        }
        return weights > 0
                   ? Moments{sums.covariance - x * y / weights, sums.variance - x * x / weights}
                   : Moments{};
    }

    const Series& series_;
    Grid logRates_;
    /// 1 where the rates jumped from the year before.
    Grid jumps_;
};

} // namespace

Grid improvementOf(const Series& series) {
    return ImprovementSmoother(series).improvement();
}

} // namespace graunt
