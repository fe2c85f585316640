#include "assumptions/scale_file.h"
#include "assumptions/variant.h"
#include "life/survival.h"
#include "models/crises.h"
#include "models/jump_off.h"
#include "text.h"

#include <graunt/error.h>

#include <fmt/format.h>

// The assumptions that say directly how the rates move.

namespace graunt::assumptions {
namespace {

ArrayXd middlesOf(const Axis& ages) {
    ArrayXd middles(ages.size());
    for (int age = 0; age < ages.size(); ++age) {
        middles(age) = (ages[age] + ages.lastOf(age)) / 2.0;
    }
    return middles;
}

/// By local lines with normal weights, which leave a straight line as it is.
ArrayXd smoothedOverAge(const ArrayXd& values, const Axis& ages) {
    constexpr double bandwidth = 6;
    const ArrayXd middles = middlesOf(ages);
    ArrayXd smooth(values.size());
    for (Index age = 0; age < values.size(); ++age) {
        const ArrayXd distance = middles - middles(age);
        ArrayXd weights = (-(distance / bandwidth).square() / 2).exp();
        weights /= weights.sum();
        const double centre = (weights * distance).sum();
        const double spread = (weights * (distance - centre).square()).sum();
        const double slope =
            spread > 1e-6 ? (weights * (distance - centre) * values).sum() / spread : 0;
        smooth(age) = (weights * values).sum() - slope * centre;
    }
    return smooth;
}

/// The values of those who were so many years younger, and 0 for the cohorts that have joined.
ArrayXd agedBy(const ArrayXd& values, Index years) {
    ArrayXd aged = ArrayXd::Zero(values.size());
    for (Index age = std::max<Index>(0, years); age < values.size() + std::min<Index>(0, years);
         ++age) {
        aged(age) = values(age - years);
    }
    return aged;
}

void warnOfCrisisAtStart(Variant& variant) {
    const int last = variant.data().years.range().last;
    const auto chances = std::ranges::find(variant.fit.terms, "crisis_probability", &Term::name);
    const bool isCrisis = chances != variant.fit.terms.end()
                              ? isLikelyCrisis(chances->estimate.back())
                              : pandemic.contains(last);
    if (isCrisis) {
        variant.notices.push_back(
            {"scale_starts_in_crisis", Severity::Warning,
             fmt::format(
                 "{}: the scale starts from the rates of {}, so any excess deaths of that year "
                 "become permanent. Exclude the years of the crisis, unless you intend that.",
                 variant.data().label(), last),
             idOf(variant.data())});
    }
}

} // namespace

ArrayXd taperOf(const Axis& ages, Range between) {
    return ((between.last - middlesOf(ages)) / (between.last - between.first)).max(0).min(1);
}

void checkIsAhead(const SeriesFit& fit, int year, std::string_view what) {
    const Range possible{fit.data->years.range().last + 1,
                         fit.lastSelectedYear + ForecastSettings::maximumHorizon};
    if (!possible.contains(year)) {
        throw InputError(fmt::format("{} {}, which is {}. Choose a year from {} to {}.", what, year,
                                     year < possible.first ? "not after the fitted years"
                                                           : "beyond the longest forecast",
                                     possible.first, possible.last));
    }
}

void applyLongTermRate(const Assumption& assumption, Variant& variant) {
    const Settings settings(assumption);
    const Axis& ages = variant.data().ages;
    const ArrayXd longTerm =
        variant.years().widest() * settings.number("rate") *
        taperOf(ages, {settings.whole("taper_from"), settings.whole("taper_to")});
    MatrixXd logRates = variant.trend();
    // The step into the first year may hold a jump-off or the end of a crisis, so the second
    // counts.
    const ArrayXd own = logRates.col(0) - logRates.col(1);
    const ArrayXd smooth = smoothedOverAge(own, ages);
    const bool hasCohorts =
        std::ranges::count(variant.fit.terms, IndexKind::Cohort, &Term::indexKind) > 0;
    const ArrayXd ofCohorts = (own - smooth) * (hasCohorts ? 1 : 0);
    ArrayXd level =
        logRates.col(0).array() + (hasCohorts ? (smooth + agedBy(ofCohorts, -1)).eval() : own);
    for (Index year = 0; year < logRates.cols(); ++year) {
        const double along = std::min(1.0, variant.yearsAhead(year) / settings.whole("years"));
        const double share = along * along * (3 - 2 * along);
        level -= (1 - share) * (smooth + agedBy(ofCohorts, year - 1)) + share * longTerm;
        logRates.col(year) = level;
    }
    variant.setTrend(logRates);
}

void applyShock(const Assumption& assumption, Variant& variant) {
    const Settings settings(assumption);
    const Axis& ages = variant.data().ages;
    const Axis& years = variant.years();
    const int from = settings.whole("from") == 0 ? years[0] : settings.whole("from");
    checkIsAhead(variant.fit, from, "The shock begins in");
    const Range struck =
        settings.text("ages").empty() ? ages.range() : parseRange(settings.text("ages"));
    VectorXd shares(ages.size());
    for (int age = 0; age < ages.size(); ++age) {
        shares(age) = std::max(0.0, std::min(struck.last, ages.lastOf(age)) + 1.0 -
                                        std::max(struck.first, ages[age])) /
                      (ages.lastOf(age) - ages[age] + 1);
    }
    if (shares.isZero()) {
        throw InputError(
            fmt::format("The shock strikes the ages {}, and the forecast has only the ages {}.",
                        settings.text("ages"), ages.label()));
    }
    const double halfLife = settings.number("half_life");
    for (int year = from; year <= years.range().last; ++year) {
        const int period = years.groupOf(year).value_or(0);
        const VectorXd shock = shares * std::log(settings.number("factor")) *
                               (halfLife > 0 ? std::exp2((from - year) / halfLife) : 1) /
                               years.widest();
        variant.shift.col(period) += shock;
        variant.shocks.col(period) += shock;
    }
}

void applyScale(const Assumption& assumption, Variant& variant) {
    const Series& data = variant.data();
    const Axis& years = variant.years();
    const Scale scale = scaleFor(std::array{scaleFileOf(assumption)}, data, variant.notices);
    checkReach(scale, data.ages.range(), years.range());
    warnOfCrisisAtStart(variant);
    const std::vector<double> start = jumpOffLogRates(variant.fit);
    MatrixXd logRates(data.ages.size(), years.size());
    for (int age = 0; age < data.ages.size(); ++age) {
        const Range group{data.ages[age], data.ages.lastOf(age)};
        double logRate = start[age];
        for (int year = years[0]; year <= years.range().last; ++year) {
            const double fall = scale.meanOver(group, year);
            if (scale.isOfLogRates) {
                logRate -= fall;
            } else {
                const double before = probabilityOf(std::exp(logRate), group.first, data.sex);
                logRate =
                    std::log(rateOf(std::min(1.0, before * (1 - fall)), group.first, data.sex));
            }
            logRates(age, years.groupOf(year).value_or(0)) = logRate;
        }
    }
    variant.setTrend(logRates);
}

} // namespace graunt::assumptions
