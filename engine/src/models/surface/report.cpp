#include "models/surface/report.h"

#include "models/surface/forecaster.h"
#include "models/terms.h"
#include "text.h"

#include <fmt/format.h>

namespace graunt::surface {
namespace {

/// A linear map of the last state.
Term lastYearTerm(const Series& series, TermName name, const MatrixXd& map, const Gaussian& state) {
    Term term = ageTerm(series, std::move(name), map * state.mean);
    term.sd =
        toVector(product(map, state.covariance).cwiseProduct(map).rowwise().sum().cwiseSqrt());
    return term;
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
        if (chances(year) > 0.5 && year + jumpOffYears >= chances.size()) {
            recent.push_back(series.years[year]);
        }
    }
    fit.terms.push_back(yearTerm(series,
                                 {"crisis_probability", "years-of-crisis", "Years of crisis",
                                  "Probability", "War or epidemic"},
                                 chances));
    if (!recent.empty()) {
        fit.notices.push_back(
            {"passing_shock", Severity::Info,
             fmt::format(
                 "The excess deaths of {} are taken for a passing shock, and not for a trend.",
                 listRuns(recent))});
    }
}

} // namespace

SeriesFit reportOf(const Estimate& estimate, const Structure& structure, const Series& series) {
    const Smoothed& smoothed = estimate.smoothed();
    const MatrixXd& deaths = estimate.counts().deaths;
    const Index ages = structure.ages();
    SeriesFit fit{.statistics = {.iterations = estimate.passes()},
                  .logRate = toGrid(smoothed.logRates),
                  .logRateSd = toGrid(smoothed.variances.cwiseSqrt()),
                  .residuals = estimate.counts().usedCells()};
    if (!estimate.hasConverged()) {
        fit.termination = Termination::IterationLimit;
        fit.notices.push_back({"not_converged", Severity::Danger,
                               "The fit did not converge: the rates of some cells were still "
                               "moving. Leave out ages that have almost no deaths."});
    }

    const MatrixXd toImprovement = improvementMap(structure);
    const MatrixXd improvement = product(toImprovement, smoothed.states);
    const MatrixXd cohorts =
        100 * smoothed.states.middleRows(structure.cohortAt(), ages).array().expm1();
    const MatrixXd shocks = 100 * smoothed.shocks.array().expm1();
    fit.layers = {
        {"level", "Level", "Deaths per person-year",
         toGrid(smoothed.states.topRows(ages).array().exp()), true, "level"},
        {"improvement", "Improvement", "Fall in a year, %", toGrid(improvement), false,
         "improvement", true},
        {"cohort_effect", "Cohort effect", "Excess deaths, %", toGrid(cohorts), false,
         "cohort-effect"},
        {"shock", "One-year shocks", "Excess deaths, %", toGrid(shocks), false, "one-year-shocks"}};

    Term& pace = fit.terms.emplace_back(meanImprovementTerm());
    pace.index = series.years.starts();
    pace.estimate = toVector(improvement.colwise().mean());
    MatrixXd toLongRun = toImprovement;
    toLongRun.middleCols(structure.departureAt(), structure.bases()).setZero();
    const std::string now = fmt::format("In {}", series.years.range().last);
    fit.terms.push_back(lastYearTerm(
        series,
        {"improvement", "improvement-by-age", "Improvement by age", "Fall in a year, %", now, 1},
        toImprovement, estimate.lastState()));
    fit.terms.push_back(lastYearTerm(series,
                                     {"improvement", "improvement-by-age", "Improvement by age",
                                      "Fall in a year, %", "In the long run", 2},
                                     toLongRun, estimate.lastState()));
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
    return fit;
}

} // namespace graunt::surface
