#include "numeric/random.h"
#include "support/fixtures.h"
#include "support/suite.h"

#include <graunt/error.h>

#include <boost/random/normal_distribution.hpp>
#include <boost/random/poisson_distribution.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace graunt::test {
namespace {

constexpr int ages = 30;
constexpr int fittedYears = 60;
constexpr int horizon = 10;
constexpr double exposure = 50'000;

struct Simulation {
    Grid logRate{ages, fittedYears + horizon};
    Dataset data;
};

/// Equations (1)-(3) with two factors, at rates and speeds like those of real adults.
Simulation simulate(int replicate) {
    RandomEngine engine(deriveSeed(1, replicate));
    boost::random::normal_distribution<> normal;
    constexpr std::array drift{-0.015, 0.0};
    constexpr std::array persistence{0.8, 0.5};
    constexpr std::array levelSd{0.015, 0.02};
    constexpr std::array trendSd{0.004, 0.004};
    std::array<double, 2> level{};
    std::array trend = drift;
    Simulation truth;
    for (int year = -20; year < fittedYears + horizon; ++year) {
        for (std::size_t j = 0; j < 2; ++j) {
            level.at(j) += trend.at(j) + levelSd.at(j) * normal(engine);
            trend.at(j) = drift.at(j) + persistence.at(j) * (trend.at(j) - drift.at(j)) +
                          trendSd.at(j) * normal(engine);
        }
        for (int age = 0; year >= 0 && age < ages; ++age) {
            const double x = static_cast<double>(age) / ages;
            truth.logRate(age, year) =
                -5 + 3 * x + (1.2 - 0.6 * x) * level[0] + std::cos(3 * x) * level[1];
        }
    }
    truth.data = datasetOf(makeSeries(
        {0, ages - 1}, {1951, 1950 + fittedYears + horizon}, exposure, [&](int age, int year) {
            const double expected = exposure * std::exp(truth.logRate(age, year));
            return boost::random::poisson_distribution<>(expected)(engine);
        }));
    return truth;
}

Results fitTo(const Simulation& truth, const QString& loadings) {
    return analyse(truth.data,
                   {{.years = Range{1951, 1950 + fittedYears}},
                    parseModelSpec("state-space:dimension=2,loadings=" + loadings.toStdString()),
                    {.horizon = horizon}});
}

struct Coverage {
    std::array<double, 2> inside{};
    double count = 0;

    void add(const RateSummary& rate, double outcome) {
        for (std::size_t band = 0; band < 2; ++band) {
            const auto [lower, upper] = rate.bands[band];
            inside.at(band) += lower <= outcome && outcome <= upper ? 1 : 0;
        }
        ++count;
    }
};

void addLoadings() {
    QTest::addColumn<QString>("loadings");
    QTest::newRow("affine") << "affine";
    QTest::newRow("radial") << "radial";
}

class StateSpaceTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void elboNeverFalls_data() {
        QTest::addColumn<QString>("options");
        for (const char* options : {"loadings=affine,dimension=1", "loadings=affine,dimension=3",
                                    "loadings=affine,dimension=10", "dimension=1", "dimension=4",
                                    "dimension=10", "dimension=2,bases=6,centres=trained"}) {
            QTest::newRow(options) << options;
        }
    }

    void elboNeverFalls() {
        QFETCH(const QString, options);
        const Fit fitted =
            analyseSample("state-space:" + options.toStdString(), {.ages = Range{0, 99}}).fit;
        const std::vector<double>& elbo = fitted.series[0].traces.at(0).values;
        QVERIFY(fitted.converged());
        QVERIFY(std::ranges::is_sorted(elbo));
        QVERIFY(elbo.back() > elbo.front());
        QCOMPARE(fitted.statistics.elbo.value_or(missing), elbo.back());
    }

    void trainedCentresImproveOnFixedOnes() {
        const std::string model = "state-space:dimension=2,bases=5";
        const Fit fixed = analyseSample(model).fit;
        const Fit trained = analyseSample(model + ",centres=trained").fit;
        QVERIFY(trained.statistics.elbo.value_or(missing) >
                fixed.statistics.elbo.value_or(missing) + 1);
        const std::vector<Term>& terms = trained.series[0].terms;
        QVERIFY(findTerm(terms, "basis_centre", 1).estimate !=
                findTerm(terms, "basis_centre", 2).estimate);
        for (const double centre : findTerm(terms, "basis_centre", 1).estimate) {
            QVERIFY(0 <= centre && centre <= 1);
        }
    }

    void recoversSimulatedRates_data() { addLoadings(); }

    void recoversSimulatedRates() {
        QFETCH(const QString, loadings);
        const Simulation truth = simulate(0);
        const SeriesFit fitted = fitTo(truth, loadings).fit.series[0];
        double fittedSquares = 0;
        double rawSquares = 0;
        for (int year = 0; year < fittedYears; ++year) {
            for (int age = 0; age < ages; ++age) {
                const double actual = truth.logRate(age, year);
                fittedSquares += std::pow(fitted.logRate(age, year) - actual, 2);
                rawSquares += std::pow(std::log(fitted.data->rate(age, year)) - actual, 2);
            }
        }
        // About 210 free numbers for 1,800 cells should leave 12% of the raw rates' squared error.
        QVERIFY2(fittedSquares < 0.2 * rawSquares,
                 qPrintable(QString::number(fittedSquares / rawSquares)));
        QVERIFY(std::sqrt(fittedSquares / (ages * fittedYears)) < 0.02);
    }

    void bandsCoverAsTheySay_data() { addLoadings(); }

    void bandsCoverAsTheySay() {
        QFETCH(const QString, loadings);
        std::vector<AgeYear> cells;
        for (int year = fittedYears; year < fittedYears + horizon; ++year) {
            for (int age = 0; age < ages; age += 4) {
                cells.push_back({age, 1951 + year});
            }
        }
        Coverage ofTruth;
        Coverage ofObserved;
        for (int replicate = 0; replicate < 300; ++replicate) {
            const Simulation truth = simulate(replicate);
            const Results results = fitTo(truth, loadings);
            for (const RateEstimate& estimate : estimateRates(results, 0, cells)) {
                ofTruth.add(estimate.rate,
                            std::exp(truth.logRate(estimate.cell.age, estimate.cell.year - 1951)));
            }
            for (const auto& estimate : estimateRates(results, 0, cells, {.poissonNoise = true})) {
                ofObserved.add(estimate.rate, estimate.observed);
            }
        }
        // The bands take the variances and phi as known, so they may fall a little short.
        for (const auto& [inside, count] : {ofTruth, ofObserved}) {
            qInfo("coverage: %.3f and %.3f", inside[0] / count, inside[1] / count);
            COMPARE_NEAR(inside[0] / count, 0.8, 0.06);
            COMPARE_NEAR(inside[1] / count, 0.95, 0.04);
        }
    }

    void reportedTermsRebuildTheFitAndTheForecast() {
        const Results results = analyseSample("state-space:dimension=3");
        const SeriesFit& fitted = results.fit.series[0];
        const Forecast& future = *results.forecasts[0];
        const auto logRate = [&](const std::vector<Term>& periodTerms, int age, int year) {
            double sum = findTerm(fitted.terms, "intercept").estimate[age];
            for (int j = 1; j <= 3; ++j) {
                sum += findTerm(fitted.terms, "loading", j).estimate[age] *
                       findTerm(periodTerms, "level", j).estimate[year];
            }
            return sum;
        };
        for (int age = 0; age < 40; age += 3) {
            COMPARE_NEAR(logRate(fitted.terms, age, 17), fitted.logRate(age, 17), 1e-9);
            COMPARE_NEAR(logRate(future.terms(), age, 9), future.marginals()->mean(age, 9), 1e-9);
        }
        for (int j = 1; j <= 3; ++j) {
            const auto last = [&](const char* name) {
                return findTerm(fitted.terms, name, j).estimate.back();
            };
            COMPARE_NEAR(last("level_variance") + last("trend_variance"), 1, 1e-9);
            COMPARE_NEAR(findTerm(future.terms(), "level", j).estimate[0],
                         last("level") + last("trend"), 1e-8);
            double loading = 0;
            for (int k = 0; k < 15; ++k) {
                const double distance =
                    7.0 / 40 - findTerm(fitted.terms, "basis_centre", j).estimate[k];
                loading += findTerm(fitted.terms, "basis_weight", j).estimate[k] *
                           std::exp(-100 * distance * distance);
            }
            COMPARE_NEAR(findTerm(fitted.terms, "loading", j).estimate[7], loading, 1e-9);
        }
    }

    void eachUncertaintyWidensTheBandsAndKeepsTheMedian() {
        const auto full = analyseSample("state-space").forecasts[0];
        for (const std::string key : {"drift_uncertainty", "loading_uncertainty"}) {
            const auto narrow = analyseSample("state-space:" + key + "=false").forecasts[0];
            for (int age = 0; age < 40; ++age) {
                QVERIFY(narrow->marginals()->sd(age, 9) < full->marginals()->sd(age, 9));
                COMPARE_NEAR(narrow->marginals()->mean(age, 9), full->marginals()->mean(age, 9),
                             0.002);
            }
        }
    }

    void warnsOfGapsBetweenBases() {
        VERIFY_CONTAINS(joined(analyseSample("state-space:bases=5").warnings), "at least 7 bases");
        QCOMPARE(joined(analyseSample("state-space:bases=7").warnings), "");
    }

    void saysWhenItDidNotConverge() {
        const Results results = analyseSample("state-space:max_iterations=1");
        QCOMPARE(results.fit.termination, Termination::IterationLimit);
        VERIFY_CONTAINS(joined(results.warnings), "did not converge");
    }

    void refusesMoreFactorsThanTheDataHold() {
        VERIFY_CONTAINS(
            errorOf<InputError>([] { analyseSample("state-space", {.ages = Range{60, 61}}); }),
            "at least 4 ages");
        VERIFY_CONTAINS(errorOf<InputError>([] { analyseSample("state-space:bases=3"); }),
                        "at least 4 bases");
    }
};

GRAUNT_SUITE(StateSpaceTest);

} // namespace
} // namespace graunt::test

#include "state_space_test.moc"
