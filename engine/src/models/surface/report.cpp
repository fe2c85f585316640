#include "models/surface/report.h"

#include "models/crises.h"
#include "models/surface/forecaster.h"
#include "models/terms.h"
#include "text.h"

#include <fmt/format.h>

namespace graunt::surface {
namespace {

/// What a fit's charts show, added up over a series' own surface and that of its pool.
struct Sums {
    /// By age and year.
    MatrixXd level, cohorts, improvement;
    /// By age: the improvement in the last year, and that in the long run.
    MatrixXd paces, paceVariances;

    Sums(Index ages, Index years)
        : level(MatrixXd::Zero(ages, years)), cohorts(level), improvement(level),
          paces(MatrixXd::Zero(ages, 2)), paceVariances(paces) {}

    void add(const Estimate& estimate, const Structure& structure, int firstYear) {
        const auto states = estimate.smoothed().states.middleCols(
            firstYear - estimate.observations().firstYear, level.cols());
        MatrixXd map = structure.improvementMap();
        level += states.topRows(structure.ages());
        cohorts += states.middleRows(structure.cohortAt(), structure.ages());
        improvement += product(map, states);
        const Gaussian& last = estimate.lastState();
        // A gap settles, and so adds nothing in the long run.
        for (Index when = 0; when < (structure.subject() == Subject::Gap ? 1 : 2); ++when) {
            paces.col(when) += map * states.rightCols(1);
            paceVariances.col(when) +=
                product(map, last.covariance).cwiseProduct(map).rowwise().sum();
            map.middleCols(structure.departureAt(), structure.bases()).setZero();
        }
    }
};

void addShares(SeriesFit& fit, const PartShares& shares) {
    constexpr std::array names{"level", "cohort", "trend", "shock"};
    for (std::size_t part = 0; part < shares.size(); ++part) {
        fit.terms.push_back({.name = fmt::format("{}_share_of_all", names.at(part)),
                             .estimate = {shares.at(part).withAll}});
        fit.terms.push_back({.name = fmt::format("{}_share_of_population", names.at(part)),
                             .estimate = {shares.at(part).withPopulation}});
    }
}

/// Each year of birth's mean effect, with the cells counted by their deaths.
Term cohortTerm(const Series& series, const MatrixXd& effects, const MatrixXd& deaths) {
    const ArrayXd sums = cohortSums(effects.cwiseProduct(deaths));
    const int first = series.years[0] - series.ages.range().last;
    return termAlong(IndexKind::Cohort,
                     Axis(Range{first, first + static_cast<int>(sums.size()) - 1}),
                     {"cohort_effect", "effect-by-year-of-birth", "Effect by year of birth",
                      "Excess deaths, %", "Mean effect"},
                     sums / cohortSums(deaths).array());
}

void addCrises(SeriesFit& fit, const Estimate& estimate, const Series& series) {
    VectorXd chances(series.years.size());
    std::vector<int> recent;
    for (int year = 0; year < chances.size(); ++year) {
        chances(year) = series.hasWeightIn(year) ? estimate.crises()[year].probability : missing;
        constexpr int jumpOffYears = 5;
        if (isLikelyCrisis(chances(year)) && year + jumpOffYears >= chances.size()) {
            recent.push_back(series.years[year]);
        }
    }
    fit.terms.push_back(yearTerm(series,
                                 {"crisis_probability", "years-of-crisis", "Years of crisis",
                                  "Probability", "War or epidemic"},
                                 chances));
    if (!recent.empty()) {
        fit.notices.push_back({"passing_shock", Severity::Info,
                               fmt::format("Any excess deaths of {} are taken for a passing shock, "
                                           "so they do not change the trend.",
                                           listRuns(recent))});
    }
}

} // namespace

SeriesFit reportOf(const Group& group, std::size_t member, const Pool* pool, const Series& series) {
    const Estimate& estimate = *group.estimates[member];
    const Smoothed& smoothed = estimate.smoothed();
    const auto& [counts, firstYear, offset, yearWeights] = estimate.observations();
    const MatrixXd& deaths = counts.deaths;
    Sums sums(counts.ages(), counts.years());
    sums.add(estimate, *group.structure, firstYear);
    if (pool != nullptr) {
        sums.add(*pool->group.estimates[pool->placeOf(series.sex)], *pool->group.structure,
                 firstYear);
    }
    const MatrixXd logRates = offset + smoothed.logRates;
    SeriesFit fit{.statistics = {.iterations = estimate.passes()},
                  .logRate = toGrid(logRates),
                  .logRateSd = toGrid(smoothed.variances.cwiseSqrt()),
                  .residuals = counts.usedCells()};
    if (!estimate.hasConverged()) {
        fit.termination = Termination::IterationLimit;
        fit.notices.push_back({"not_converged", Severity::Danger,
                               "The fit did not converge: the rates of some cells were still "
                               "changing. Leave out ages that have almost no deaths."});
    }

    const MatrixXd& improvement = sums.improvement;
    const MatrixXd cohorts = 100 * sums.cohorts.array().expm1();
    const MatrixXd shocks = 100 * (logRates - sums.level - sums.cohorts).array().expm1();
    fit.layers = {
        {"level", "Level", "Deaths per person-year", toGrid(sums.level.array().exp()), true,
         "level"},
        {"improvement", "Improvement", "Fall in a year, %", toGrid(improvement), false,
         "improvement", true},
        {"cohort_effect", "Cohort effect", "Excess deaths, %", toGrid(cohorts), false,
         "cohort-effect"},
        {"shock", "One-year shocks", "Excess deaths, %", toGrid(shocks), false, "one-year-shocks"}};

    if (pool != nullptr) {
        fit.layers.push_back({"gap", "Gap to the reference populations", "Excess deaths, %",
                              toGrid(100 * (smoothed.logRates - smoothed.shocks).array().expm1()),
                              false, "gap-to-references"});
    }
    Term& pace = fit.terms.emplace_back(meanImprovementTerm());
    pace.index = series.years.starts();
    pace.estimate = toVector(improvement.colwise().mean());
    for (int when = 0; const std::string& label : {fmt::format("In {}", series.years.range().last),
                                                   std::string("In the long run")}) {
        fit.terms.push_back(ageTerm(series,
                                    {"improvement", "improvement-by-age", "Improvement by age",
                                     "Fall in a year, %", label, when + 1},
                                    sums.paces.col(when)));
        fit.terms.back().sd = toVector(sums.paceVariances.col(when++).cwiseSqrt());
    }
    if (!series.ages.isGrouped()) {
        fit.terms.push_back(cohortTerm(series, cohorts, deaths));
    }
    fit.terms.push_back(yearTerm(
        series, {"shock", "shock-by-year", "Shock by year", "Excess deaths, %", "Mean shock"},
        shocks.cwiseProduct(deaths).colwise().sum().cwiseQuotient(deaths.colwise().sum())));
    addCrises(fit, estimate, series);
    for (Index at = 0; const Hyperparameter& one : hyperparameters()) {
        fit.terms.push_back(
            {.name = one.name, .estimate = {std::exp(estimate.logHyperparameters()(at++))}});
    }
    if (group.shares.size() > 1) {
        addShares(fit, group.shares[member]);
    }
    return fit;
}

} // namespace graunt::surface
