#include "models/surface/pool.h"
#include "numeric/random.h"
#include "support/fixtures.h"
#include "support/suite.h"

#include <graunt/backtest.h>
#include <graunt/error.h>
#include <graunt/import.h>
#include <graunt/joint.h>

#include <boost/random/normal_distribution.hpp>
#include <boost/random/poisson_distribution.hpp>

namespace graunt::test {
namespace {

constexpr Range oldAges{60, 79};
constexpr Range pastYears{1960, 2009};

/// Random walks of the log rates at all ages alike, whose steps have a part in common.
struct World {
    double sharedPart = 0.8;
    double pace = 0.02;
    RandomEngine engine{1};
    std::vector<double> sharedSteps = steps();

    std::vector<double> steps() {
        std::vector<double> all(pastYears.last - pastYears.first + 1);
        std::ranges::generate(
            all, [&] { return boost::random::normal_distribution<>(0, 0.015)(engine); });
        return all;
    }

    std::shared_ptr<const Series> draw(const std::string& code, Sex sex, double gap = 0) {
        std::vector<double> walk = steps();
        for (std::size_t year = 0; year < walk.size(); ++year) {
            walk[year] = (year > 0 ? walk[year - 1] : gap) - pace +
                         std::sqrt(sharedPart) * sharedSteps[year] +
                         std::sqrt(1 - sharedPart) * walk[year];
        }
        constexpr double exposure = 4e5;
        Series series = makeSeries(oldAges, pastYears, exposure, [&](int age, int year) {
            return boost::random::poisson_distribution<>(
                exposure * std::exp(-4 + 0.1 * age + walk[year]))(engine);
        });
        series.population = {code, code};
        series.sex = sex;
        return std::make_shared<const Series>(std::move(series));
    }

    Dataset sexesOf(const std::string& code, double gap = 0) {
        return {{draw(code, Sex::Female, gap), draw(code, Sex::Male, gap)}};
    }

    std::vector<std::shared_ptr<const Series>> references() {
        std::vector<std::shared_ptr<const Series>> all;
        for (const char* code : {"R1", "R2", "R3", "R4"}) {
            std::ranges::copy(sexesOf(code).series, std::back_inserter(all));
        }
        return all;
    }
};

ArrayXd lastExpectancies(const Results& results, int series) {
    const auto paths = expectancyPathsOf(results, series);
    return Eigen::Map<const ArrayXd>(paths->at(paths->years.size() - 1, 0).data(), paths->paths);
}

double correlationOf(const Results& results, int one, int other) {
    const ArrayXd first = lastExpectancies(results, one);
    const ArrayXd second = lastExpectancies(results, other);
    return (first - first.mean())
        .matrix()
        .normalized()
        .dot((second - second.mean()).matrix().normalized());
}

Results jointResults(const Dataset& data, const std::string& model, const FitControl& control = {},
                     int horizon = 10) {
    return analyse(data, {.model = quickSpec(model), .forecast = {horizon, 1000}}, control);
}

double lastMean(const Results& results, int series = 0) {
    const Grid& means = results.forecasts[series]->marginals()->mean;
    return means(10, means.years() - 1);
}

class JointTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void pathsMoveTogetherAsThePastDid_data() {
        QTest::addColumn<QString>("model");
        for (const char* model :
             {"surface", "surface:coherent=false", "lee-carter", "cbd", "plat", "random-walk",
              "lee-carter-svd", "oeppen", "lstm", "state-space:dimension=1,loadings=affine"}) {
            QTest::newRow(model) << model;
        }
    }

    void pathsMoveTogetherAsThePastDid() {
        QFETCH(const QString, model);
        World linked;
        // Fifty years estimate a correlation of 0.8 with an sd of 0.05, and one of 0 with 0.14.
        COMPARE_NEAR(correlationOf(jointResults(linked.sexesOf("A"), model.toStdString()), 0, 1),
                     0.8, 0.2);
        World apart{.sharedPart = 0};
        const Dataset strangers{{apart.draw("A", Sex::Male), apart.draw("B", Sex::Male)}};
        QCOMPARE_LT(correlationOf(jointResults(strangers, model.toStdString()), 0, 1), 0.45);
    }

    void manySeriesAreLinkedLikeAFew() {
        World world;
        Dataset many;
        for (int population = 0; population < 210; ++population) {
            many.series.push_back(world.draw(std::to_string(population), Sex::Male));
        }
        const Results results = jointResults(many, "lee-carter", {}, 2);
        COMPARE_NEAR(correlationOf(results, 0, 209), 0.8, 0.2);
    }

    void sharingLeavesEachDistributionAsItIs() {
        World world;
        const Dataset data = world.sexesOf("A");
        for (const auto& [model, control] : {std::pair<std::string, FitControl>{"surface", {}},
                                             {"surface", {.references = world.references()}},
                                             {"plat", {}},
                                             {"state-space", {}}}) {
            const auto future = forecast(fit(data, quickSpec(model), control), 1, {10, 4000});
            ArrayXd draws(future->pathCount());
            for (int path = 0; path < draws.size(); ++path) {
                draws(path) = (future->path(path)(10, 9) - future->marginals()->mean(10, 9)) /
                              future->marginals()->sd(10, 9);
            }
            COMPARE_NEAR(draws.mean(), 0, 0.06);
            COMPARE_NEAR(draws.square().mean(), 1, 0.08);
        }
    }

    void seriesThatEndInOtherYearsShareTheSameYears() {
        World world{.sharedPart = 0.95};
        Dataset data = world.sexesOf("A");
        data.series[1] = std::make_shared<const Series>(data.series[1]->slice({0, 19}, {0, 46}));
        const Results results = jointResults(data, "lee-carter:drift_uncertainty=false");
        const auto stepInto2012 = [&](int series, int path) {
            const Grid rates = results.forecasts[series]->path(path);
            const int year = 2012 - results.forecasts[series]->years()[0];
            return rates(10, year) - rates(10, year - 1) + world.pace;
        };
        int alike = 0;
        for (int path = 0; path < 200; ++path) {
            alike += stepInto2012(0, path) * stepInto2012(1, path) > 0 ? 1 : 0;
        }
        QCOMPARE_GT(alike, 150);
    }

    void theBandOfAGapComesFromTheSharedPaths() {
        const Results results = jointResults(World().sexesOf("A"), "lee-carter");
        ArrayXd gaps = lastExpectancies(results, 0) - lastExpectancies(results, 1);
        std::ranges::sort(gaps);
        QCOMPARE(usualPairsOf(results.fit).size(), 1U);
        const std::vector<GapEstimate> all = estimateGaps(results, {0, 1}, {.levels = {0.5}});
        const auto last =
            std::ranges::find_if(all, [](const auto& one) { return one.cell.year == 2019; });
        COMPARE_NEAR(last->gap.value.bands.at(0).lower, gaps(250), 0.005);
        COMPARE_NEAR(last->gap.value.bands.at(0).upper, gaps(750), 0.005);
        QCOMPARE(all.front().gap.observed,
                 periodLifeTables(results.data, *results.observed[0])[0].ex[0] -
                     periodLifeTables(results.data, *results.observed[1])[0].ex[0]);
    }

    void aModelThatCannotShareSaysSo() {
        const Fit fitted = fit(
            select(sampleData(), {.sexes = {Sex::Female, Sex::Male}, .years = Range{2003, 2012}}),
            quickSpec("dysm"));
        VERIFY_CONTAINS(noticeText(fitted.notices, "independent_series"), "independently");
    }

    void theLongRunTrendIsLearnedFromTheReferences() {
        for (const double pace : {0.002, 0.03}) {
            World world{.pace = pace};
            const Results results =
                jointResults(world.sexesOf("A"), "surface", {.references = world.references()}, 80);
            const Grid& means = results.forecasts[0]->marginals()->mean;
            // The mean of fifty shared steps has an sd of 0.002.
            COMPARE_NEAR(means(10, 78) - means(10, 79), pace, 0.006);
        }
    }

    void aLaggardCatchesUp() {
        World world{.sharedPart = 1};
        const auto references = world.references();
        const Dataset data{{world.draw("Level", Sex::Male), world.draw("Laggard", Sex::Male, 0.5)}};
        const Results results = jointResults(data, "surface", {.references = references}, 50);
        const double gap = lastMean(results, 1) - lastMean(results, 0);
        QCOMPARE_LT(gap, 0.45);
        QCOMPARE_GT(gap, 0.15);
        QCOMPARE(results.fit.series.size(), 2U);
        QCOMPARE_GT(correlationOf(results, 0, 1), 0.3);
    }

    void aBacktestNeverSeesTheLaterYearsOfAReference() {
        World world;
        const Dataset data = world.sexesOf("A");
        const auto scoresWith = [&, references = world.references()](int firstAltered) {
            FitControl control;
            for (const auto& reference : references) {
                Series altered = *reference;
                for (double& deaths : std::span(altered.deaths.values())
                                          .subspan(std::size_t{20} * (firstAltered - 1960))) {
                    deaths *= 2;
                }
                control.references.push_back(std::make_shared<const Series>(std::move(altered)));
            }
            const Backtest done = runBacktest(
                planBacktest(
                    data, {.models = {{{"surface"}},
                                      {{"li-lee"}},
                                      {parseModelSpec("ensemble:members=surface+cbd,windows=1")}},
                           .trainingYears = 35,
                           .horizon = 5,
                           .firstYears = Range{1960, 1960},
                           .paths = 50}),
                control);
            return std::vector{done.score(0, 0)->values.at(0).whole,
                               done.score(0, 1)->values.at(0).whole,
                               done.score(0, 2)->values.at(0).whole};
        };
        const std::vector<double> unaltered = scoresWith(2010);
        QVERIFY(scoresWith(1995) == unaltered);
        const std::vector<double> seen = scoresWith(1994);
        QVERIFY(std::ranges::equal(seen, unaltered, std::not_equal_to()));
    }

    void aPoolDoesNotJumpWhereAMemberEntersOrLeaves() {
        const auto flat = [](Range years, double rate) {
            return makeSeries(oldAges, years, 1e4, [=](int, int) { return 1e4 * rate; });
        };
        const std::array members{flat({1960, 1979}, 0.01), flat({1965, 1979}, 0.03),
                                 flat({1960, 1975}, 0.05)};
        const Counts pool = surface::pooledCounts(
            std::array{&members.at(0), &members.at(1), &members.at(2)}, {1960, 1979});
        COMPARE_NEAR((pool.deaths.array() / pool.exposure.array() - 0.02).abs().maxCoeff(), 0,
                     1e-5);
    }

    void aRefitRecallsThePool() {
        World world;
        const Dataset data = world.sexesOf("A");
        double firstFraction = 0;
        const FitControl control{.progress =
                                     [&](const Progress& now) {
                                         firstFraction =
                                             firstFraction > 0 ? firstFraction : now.fraction;
                                     },
                                 .references = world.references(),
                                 .memory = newFitMemory()};
        const double first = lastMean(jointResults(data, "surface", control));
        QCOMPARE_LT(std::exchange(firstFraction, 0), 0.5);
        QCOMPARE(lastMean(jointResults(data, "surface:drift_uncertainty=false", control)), first);
        // The first half of the progress is that of the pool.
        QCOMPARE_GE(firstFraction, 0.5);
    }

    void anUnsuitableReferenceIsNamed() {
        World world;
        const Dataset data = world.sexesOf("A");
        const auto with = [&](Range ages, Range years, const char* model) {
            const auto part = std::make_shared<const Series>(
                world.draw("Elsewhere", Sex::Male)->slice(ages, years));
            return fit(select(data, {.sexes = {Sex::Male}, .years = Range{1980, 2009}}), {model},
                       {.references = {part}});
        };
        VERIFY_CONTAINS(noticeText(with({0, 19}, {0, 20}, "surface").notices, "reference_left_out"),
                        "fewer than 10 of the selected years 1980-2009: Elsewhere");
        VERIFY_CONTAINS(noticeText(with({5, 19}, {0, 49}, "surface").notices, "reference_left_out"),
                        "ages 60-79 in the same groups");
        VERIFY_CONTAINS(noticeText(with({0, 19}, {0, 49}, "cbd").notices, "references_unused"),
                        "no effect");
        QCOMPARE(with({0, 19}, {0, 49}, "surface").references,
                 std::vector<std::string>{"Elsewhere"});
    }

    /// In the long run, 0.02 / (0.02 + 0.5) of the years are in a crisis, whose mean excess is 0.1.
    void futureCrisesStrikeAllSeriesAtOnce() {
        const Fit calm = fit(World().sexesOf("A"), {"lee-carter"});
        const Fit troubled = withForecastOptions(calm, {{"future_crises", true}});
        const auto excessOf = [&](int series) {
            const auto before = forecast(calm, series, {100, 400});
            const auto after = forecast(troubled, series, {100, 400});
            ArrayXXd excess(100, 400);
            for (int path = 0; path < 400; ++path) {
                excess.col(path) =
                    (toMatrix(after->path(path)) - toMatrix(before->path(path))).row(0);
            }
            return excess;
        };
        const ArrayXXd females = excessOf(0);
        COMPARE_NEAR((females > 0).cast<double>().mean(), 0.02 / 0.52, 0.005);
        COMPARE_NEAR(females.mean(), 0.1 * 0.02 / 0.52, 0.0007);
        QVERIFY(((females > 0) == (excessOf(1) > 0)).all());
    }

    void lifeExpectancyIsScoredFromItsPaths() {
        const Dataset data{{World().draw("A", Sex::Male)}};
        const Backtest done = runBacktest(planBacktest(data, {.models = {{{"lee-carter"}}},
                                                              .trainingYears = 40,
                                                              .horizon = 15,
                                                              .firstYears = Range{1960, 1960},
                                                              .paths = 300,
                                                              .partialWindows = true}));
        const Results results =
            analyse(data, {{.years = Range{1960, 1999}}, {"lee-carter"}, {10, 300}});
        const auto draws = expectancyPathsOf(results, 0)->at(9, 1);
        const LifeEstimate e65 =
            estimateLife(results, 0, std::array{LifeQuery{.cell = {65, 2009}}})[0];
        double crps = 0;
        for (const double one : draws) {
            for (const double other : draws) {
                crps += (std::abs(one - e65.observed) - std::abs(one - other) / 2) / (300 * 300);
            }
        }
        const auto scored = [&](const char* key) {
            return done.score(0, 0)->values[metricIndex(key)].byHorizon;
        };
        COMPARE_NEAR(scored("crps_e65").at(9), crps, 1e-9);
        COMPARE_NEAR(scored("bias_e65").at(9), e65.value.median - e65.observed, 1e-9);
        const auto [lower, upper] = e65.value.bands[0];
        QCOMPARE(scored("coverage_80_e65").at(9) == 1,
                 lower <= e65.observed && e65.observed <= upper);
        QVERIFY(std::isnan(scored("bias_e0").at(10)));
    }
};

GRAUNT_SUITE(JointTest);

} // namespace
} // namespace graunt::test

#include "joint_test.moc"
