#include "models/lee_carter/lee_carter.h"

#include "forecast/linear_forecaster.h"
#include "models/lee_carter/solver.h"
#include "timeseries/random_walk.h"

#include <graunt/error.h>

#include <fmt/format.h>

#include <cmath>

namespace graunt {
namespace {

void checkClip(const Counts& counts, int clip) {
    const bool everyAge = counts.exposure.rowwise().sum().minCoeff() > 0;
    if (!everyAge || !counts.hasYear(0) || !counts.hasYear(counts.years() - 1) ||
        (counts.exposure.colwise().sum().array() > 0).count() < 3) {
        throw InputError(fmt::format("Clipping {} cohorts at each end leaves a whole age or year "
                                     "without data. Lower clip, or choose more ages and years.",
                                     clip));
    }
}

std::vector<Term> termsOf(const Series& series, const LeeCarterParameters& parameters,
                          const RandomWalk& walk) {
    return {{.name = "kappa",
             .indexKind = IndexKind::Year,
             .index = series.years.starts(),
             .estimate = toVector(parameters.kappa),
             .chartTitle = "Period index κ",
             .axisTitle = "κ (sums to 0)",
             .label = "κ"},
            {.name = "beta",
             .indexKind = IndexKind::Age,
             .index = series.ages.starts(),
             .estimate = toVector(parameters.beta),
             .chartTitle = "Age response β",
             .axisTitle = "Change in log rate per unit of κ",
             .label = "β"},
            {.name = "alpha",
             .indexKind = IndexKind::Age,
             .index = series.ages.starts(),
             .estimate = toVector(parameters.alpha),
             .chartTitle = "Age pattern α",
             .axisTitle = "Mean log death rate",
             .label = "α"},
            {.name = "drift", .estimate = {walk.drift}, .sd = {std::sqrt(walk.driftVariance)}},
            {.name = "sigma", .estimate = {std::sqrt(walk.variance)}}};
}

/// The state is kappa and its drift, so that an uncertain drift is drawn once for a whole path.
LinearSystem walkFrom(double kappa, const RandomWalk& walk, bool driftUncertainty) {
    return {.initial = {VectorXd{{kappa, walk.drift}},
                        MatrixXd{{0, 0}, {0, driftUncertainty ? walk.driftVariance : 0}}},
            .shift = VectorXd::Zero(2),
            .transition = MatrixXd{{1, 1}, {0, 1}},
            .noiseCovariance = MatrixXd{{walk.variance, 0}, {0, 0}}};
}

SeriesFit fitLeeCarter(const Series& series, const Options& options, const FitContext& context) {
    const int clip = std::get<int>(options.at("clip"));
    SeriesFit fit;
    Counts counts = countsOf(series, clip);
    checkClip(counts, clip);
    supportSparseAges(counts, series.ages, fit.warnings);
    supportEmptyYears(counts, series.years, fit.warnings);

    const LeeCarterSolution solution = solveLeeCarter(counts, context);
    const LeeCarterParameters& parameters = solution.parameters;
    const std::vector<double> kappa = toVector(parameters.kappa);
    const RandomWalk walk = estimateRandomWalk(kappa);

    fit.logRate = toGrid(parameters.logRates());
    fit.residuals = counts.usedCells();
    fit.terms = termsOf(series, parameters, walk);
    fit.statistics.iterations = static_cast<int>(solution.logLikelihoods.size()) - 1;
    fit.statistics.parameters =
        static_cast<int>(2 * counts.ages() + parameters.kappa.array().isFinite().count() - 2);
    fit.forecaster = linearForecaster(
        {.intercept = parameters.alpha,
         .loadings = parameters.beta,
         .system = walkFrom(kappa.back(), walk, std::get<bool>(options.at("drift_uncertainty"))),
         .terms = {{.term = fit.terms.front()}}});
    if (!solution.converged) {
        fit.termination = Termination::IterationLimit;
        fit.warnings.emplace_back("The fit did not converge: the likelihood was still rising. That "
                                  "happens where deaths are very few; leave out the oldest ages.");
    }
    return fit;
}

} // namespace

ModelDefinition leeCarterModel() {
    return {{.id = "lee-carter",
             .title = "Lee-Carter",
             .summary = "One period index, following a random walk with drift, moves every age's "
                        "log rate by its own amount. Fitted by Poisson likelihood.",
             .citation = "Lee and Carter (1992); Brouhns, Denuit and Vermunt (2002)",
             .needs = {.minimumAges = 1, .minimumYears = 3},
             .options = {driftUncertaintyOption(),
                         {.key = "clip",
                          .title = "Clipped cohorts",
                          .explanation = "Gives no weight to this many of the oldest and of the "
                                         "youngest cohorts, to match a fit with a cohort term.",
                          .defaultValue = 0,
                          .minimum = 0,
                          .maximum = 20,
                          .advanced = true}}},
            fitLeeCarter};
}

} // namespace graunt
