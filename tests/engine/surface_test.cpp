#include "models/surface/noise.h"
#include "numeric/linear_algebra.h"
#include "numeric/parallel.h"
#include "numeric/random.h"
#include "support/fixtures.h"
#include "support/shared_data.h"
#include "support/suite.h"

#include <graunt/backtest.h>
#include <graunt/import.h>

#include <boost/random/normal_distribution.hpp>
#include <boost/random/poisson_distribution.hpp>

#include <numeric>

namespace graunt::test {
namespace {

constexpr Range adults{50, 79};

double gompertz(int age, int year) {
    return -5.5 + 0.09 * age - 0.017 * year;
}

Series poissonSeries(Range years, double exposure, const std::function<double(int, int)>& logRate,
                     std::uint64_t seed = 0) {
    RandomEngine engine(deriveSeed(seed, 0));
    return makeSeries(adults, years, exposure, [&](int age, int year) {
        return boost::random::poisson_distribution<>(exposure *
                                                     std::exp(logRate(age, year)))(engine);
    });
}

/// Log rates from the model itself, at the centre of its priors.
MatrixXd simulatedLogRates(int years, std::uint64_t seed) {
    const surface::Structure structure{Axis(adults)};
    const surface::Noise noise = noiseOf(structure, surface::priorLogs());
    RandomEngine engine(deriveSeed(seed, 1));
    const auto draw = [&](const MatrixXd& covariance) -> VectorXd {
        VectorXd normals(covariance.rows());
        std::ranges::generate(normals,
                              [&] { return boost::random::normal_distribution<>()(engine); });
        return covarianceRoot(covariance) * normals;
    };
    VectorXd state(structure.size());
    state << VectorXd::LinSpaced(30, gompertz(0, 0), gompertz(29, 0)), draw(noise.firstCohort),
        draw(noise.firstDeparture),
        structure.longRunPrior().mean + draw(structure.longRunPrior().covariance);
    MatrixXd logRates(30, years);
    for (auto column : logRates.colwise()) {
        column = state.head(30) + state.segment(30, 30) + draw(noise.shock);
        structure.advance(state);
        state.head(30) += draw(noise.level);
        state.segment(30, 30) += draw(noise.cohort);
        state.segment(60, structure.bases()) += draw(noise.departure);
    }
    return logRates;
}

Results analysed(const Series& series, int horizon = 10) {
    return analyse(datasetOf(series), {{}, {"surface"}, {horizon, 10}});
}

double meanError(const Grid& logRates, int year, const std::function<double(int)>& truth) {
    double sum = 0;
    for (int age = 0; age < logRates.ages(); ++age) {
        sum += logRates(age, year) - truth(age);
    }
    return sum / logRates.ages();
}

double expectancyIn(const Results& results, int series, int year) {
    return estimateLifeTables(results, series, LifeBasis::Period, std::vector{year})[0].ex[0];
}

class SurfaceTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void itsOwnBandsHoldSimulatedRates() {
        constexpr int trials = 100;
        ArrayXXd shares = ArrayXXd::Zero(trials, 4);
        runInParallel(trials, 0, [&](std::size_t trial) {
            const ArrayXXd truth = simulatedLogRates(40, trial);
            const Results results = analysed(poissonSeries(
                {1951, 1980}, 5e4, [&](int age, int year) { return truth(age, year); }, trial));
            const SeriesFit& fit = results.fit.series[0];
            const auto& [mean, sd] = *results.forecasts[0]->marginals();
            const ArrayXXd past = (truth.leftCols(30) - toMatrix(fit.logRate).array()) /
                                  toMatrix(fit.logRateSd).array();
            const ArrayXXd future =
                (truth.rightCols(10) - toMatrix(mean).array()) / toMatrix(sd).array();
            const auto within = [](const ArrayXXd& z, double edge) {
                return (z.abs() < edge).cast<double>().mean();
            };
            shares.row(trial) << within(past, 1.2816), within(past, 1.96), within(future, 1.2816),
                within(future, 1.96);
        });
        for (Index at = 0; const double level : {0.8, 0.95, 0.8, 0.95}) {
            const auto own = shares.col(at++);
            const double error = std::sqrt((own - own.mean()).square().mean() / trials);
            qInfo("%s: %.3f within the %.2f band", at < 3 ? "fitted" : "forecast", own.mean(),
                  level);
            // The hyperparameters' own error is in no band, and may cost a point.
            COMPARE_NEAR(own.mean(), level, 0.01 + 3 * error);
        }
    }

    /// Many cells have no deaths, so the logs of crude rates would be too high.
    void smallCountsAreNotBiased() {
        const Series series = poissonSeries({1961, 2010}, 70, gompertz);
        const Results results = analysed(series);
        QVERIFY(results.fit.converged());
        const SeriesFit& fit = results.fit.series[0];
        const ArrayXXd expected =
            70 * (toMatrix(fit.logRate) + toMatrix(fit.logRateSd).cwiseAbs2() / 2).array().exp();
        COMPARE_NEAR(expected.sum() / toMatrix(series.deaths).sum(), 1, 0.002);
        COMPARE_NEAR(meanError(fit.logRate, 25, [](int age) { return gompertz(age, 25); }), 0, 0.1);
    }

    void aCohortEffectIsFoundAndCarriedOn() {
        const auto logRate = [](int age, int year) {
            return gompertz(age, year) + (std::abs(year - age - 25) <= 1 ? 0.15 : 0);
        };
        const Results results = analysed(poissonSeries({1961, 2000}, 1e6, logRate));
        const Term& cohorts = findTerm(results.fit.series[0].terms, "cohort_effect");
        const auto peak = std::ranges::max_element(cohorts.estimate) - cohorts.estimate.begin();
        COMPARE_NEAR(cohorts.index[peak], 1961 + 25 - 50, 1);
        // In 2005 they are 69.
        const Grid& mean = results.forecasts[0]->marginals()->mean;
        COMPARE_NEAR(mean(19, 4) - (mean(15, 4) + mean(23, 4)) / 2, 0.15, 0.04);
    }

    void aCrisisAtTheEndIsNotATrend() {
        const Results results = analysed(poissonSeries({1961, 2000}, 1e6, [](int age, int year) {
            return gompertz(age, year) + (year >= 38 ? 0.2 : 0);
        }));
        VERIFY_CONTAINS(joined(results.warnings), "excess deaths of 1999-2000");
        COMPARE_NEAR(meanError(results.forecasts[0]->marginals()->mean, 9,
                               [](int age) { return gompertz(age, 49); }),
                     0, 0.03);
    }

    void anObservedJumpOffKeepsTheLastShock() {
        const Series series = poissonSeries({1961, 2000}, 1e6, [](int age, int year) {
            return gompertz(age, year) + (year == 39 ? 0.2 : 0);
        });
        const Results results =
            analyse(datasetOf(series), {{}, parseModelSpec("surface:jump_off=observed"), {1, 10}});
        COMPARE_NEAR(meanError(results.forecasts[0]->marginals()->mean, 0,
                               [&](int age) { return std::log(series.rate(age, 39)) - 0.017; }),
                     0, 0.005);
    }

    void seriesKeepTheirOwnYears() {
        Dataset data = datasetOf(sampleData().find("DNK", Sex::Female)->slice({60, 80}, {0, 15}));
        data.series.push_back(
            datasetOf(sampleData().find("DNK", Sex::Male)->slice({65, 85}, {20, 38})).series[0]);
        for (const char* model : {"surface", "ensemble:members=surface+cbd"}) {
            const Results results = analyse(data, {{}, parseModelSpec(model), {5, 10}});
            QCOMPARE(results.fit.series[0].data->years.label(), "1974-1989");
            QCOMPARE(results.fit.series[1].data->years.label(), "1994-2012");
            QCOMPARE(results.fit.series[1].data->ages.label(), "65-80");
            QCOMPARE(results.forecasts[0]->years().label(), "1990-2017");
        }
    }

    void oneOldPersonDoesNotStopTheFit() {
        REQUIRE_SHARED_DATA();
        const Fit fitted = fit(
            select(sharedPopulation("LUX"), {.sexes = {Sex::Male}, .years = parseRange("2012-")}),
            {"surface"});
        QCOMPARE(fitted.series[0].data->ages.label(), "0-106");
    }

    void aLastingChangeIsBelievedInTheEnd() {
        for (const double jump : {-0.3, 0.3}) {
            const auto logRate = [jump](int age, int year) {
                return gompertz(age, year) + (year >= 25 ? jump : 0);
            };
            const Results results = analysed(poissonSeries({1961, 2000}, 1e6, logRate));
            COMPARE_NEAR(meanError(results.forecasts[0]->marginals()->mean, 0,
                                   [&](int age) { return logRate(age, 40); }),
                         0, 0.03);
        }
    }

    void thePandemicIsNotATrend() {
        REQUIRE_SHARED_DATA();
        for (const char* code : {"USA", "ITA", "FRATNP"}) {
            const auto expectancy = [data = sharedPopulation(code)](int last) {
                const Selection selection{
                    .sexes = {Sex::Male}, .ages = Range{0, 100}, .years = Range{1990, last}};
                return expectancyIn(analyse(data, {selection, {"surface"}, {20, 10}}), 0, 2035);
            };
            // Life expectancy itself fell by 0.5 to 2.8 years, and a trend would multiply that.
            COMPARE_NEAR(expectancy(2021), expectancy(2019), 0.5);
        }
    }

    void seriesThatShareTheTrendStopDiverging() {
        Dataset data = datasetOf(poissonSeries({1961, 2010}, 1e6, gompertz));
        Series slower = poissonSeries({1961, 2010}, 1e6, [](int age, int year) {
            return gompertz(age, year) + 0.012 * year;
        });
        slower.population = {"SLOW", "Slow"};
        data.series.push_back(datasetOf(slower).series[0]);
        const auto lateDivergence = [&](const char* model) {
            const Results results = analyse(data, {{}, parseModelSpec(model), {100, 10}});
            const auto gap = [&](int year) {
                return results.forecasts[1]->marginals()->mean(15, year) -
                       results.forecasts[0]->marginals()->mean(15, year);
            };
            return gap(99) - gap(69);
        };
        COMPARE_NEAR(lateDivergence("surface"), 0, 0.005);
        QVERIFY(lateDivergence("surface:coherent=false") > 0.05);
    }

    void fiftyYearsAheadArePlausible() {
        const Results results =
            analyse(sampleData(), {{.sexes = {Sex::Female, Sex::Male}}, {"surface"}, {50, 10}});
        for (int series = 0; series < 2; ++series) {
            const Grid& mean = results.forecasts[series]->marginals()->mean;
            for (int age = 35; age < 99; ++age) {
                QVERIFY(mean(age + 1, 49) > mean(age, 49));
            }
            const double lastDecade =
                expectancyIn(results, series, 2062) - expectancyIn(results, series, 2052);
            QVERIFY2(lastDecade > 0.5 && lastDecade < 2.5, qPrintable(QString::number(lastDecade)));
        }
    }

    void awkwardSelectionsFit() {
        for (const Selection& selection :
             {Selection{.ages = Range{65, 65}}, Selection{.ages = Range{90, 99}},
              Selection{.ages = Range{0, 14}, .years = Range{2010, 2012}}}) {
            const Results results = analyseSample("surface", selection);
            QVERIFY(results.fit.converged());
            const SeriesFit& fit = results.fit.series[1];
            const int last = fit.data->years.size() - 1;
            COMPARE_NEAR(results.forecasts[1]->marginals()->mean(0, 0),
                         std::log(fit.data->rate(0, last)), 0.25);
        }
    }

    void itBeatsTheStateSpaceModelOnDenmark() {
        const Backtest backtest = runBacktest(
            planBacktest(sampleData(), {.selection = {.sexes = {Sex::Female, Sex::Male}},
                                        .models = {{{"surface"}}, {{"state-space"}}},
                                        .trainingYears = 25,
                                        .step = 4,
                                        .paths = 10}));
        QCOMPARE(Standings(backtest).ranking(metricIndex("log_score")), (std::vector{0, 1}));
    }

    void itBeatsThePaperOnItsOwnBacktest() {
        REQUIRE_SHARED_DATA();
        const Backtest backtest =
            runBacktest(planBacktest(sharedPopulation("sweden-2022"),
                                     {.selection = {.sexes = {Sex::Male}, .ages = Range{0, 100}},
                                      .models = {{{"surface"}}},
                                      .firstYears = Range{1931, 1952},
                                      .paths = 10}));
        QCOMPARE(backtest.windows.size(), 22U);
        // Andersson and Lindholm's best is -447.3.
        QVERIFY(Standings(backtest).summary(0, metricIndex("log_score")).value > -430);
    }

    void theLayersMakeUpTheFittedRates() {
        const Fit fitted = analyseSample("surface").fit;
        const Table table = layersTable(fitted);
        constexpr std::size_t cells = 40UL * 39;
        QCOMPARE(table.rowCount, cells * 4 * 2);
        const auto valueOf = [&](std::size_t layer) {
            return std::get<double>(table.row(layer * cells + 85)[5]);
        };
        QCOMPARE(std::get<std::string>(table.row(3 * cells)[4]), "shock");
        COMPARE_NEAR(std::log(valueOf(0) * (1 + valueOf(2) / 100) * (1 + valueOf(3) / 100)),
                     fitted.series[0].logRate(5, 2), 1e-7);
    }
};

GRAUNT_SUITE(SurfaceTest);

} // namespace
} // namespace graunt::test

#include "surface_test.moc"
