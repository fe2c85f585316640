#include "support/fixtures.h"
#include "support/suite.h"

#include <graunt/assumptions.h>
#include <graunt/error.h>
#include <graunt/graph.h>
#include <graunt/import.h>
#include <graunt/joint.h>

#include <cmath>

namespace graunt::test {
namespace {

using Forecasts = std::shared_ptr<const Results>;

/// The Danish sample, which ends in 2012. The females come first.
Forecasts danish(const std::string& model = "lee-carter", int horizon = 30, Range ages = {0, 95}) {
    return std::make_shared<const Results>(analyse(
        sampleData(),
        {{.sexes = {Sex::Female, Sex::Male}, .ages = ages}, quickSpec(model), {horizon, 400}}));
}

Forecasts assuming(const Forecasts& forecast, const std::vector<std::string>& typed) {
    std::vector<Assumption> all(typed.size());
    std::ranges::transform(typed, all.begin(),
                           [](const std::string& one) { return parseAssumption(one); });
    return withAssumptions(forecast, all);
}

double logMedian(const Forecasts& results, AgeYear cell, int series = 0) {
    return std::log(estimateRates(*results, series, std::array{cell}).at(0).rate.median);
}

double fallIn(const Forecasts& results, AgeYear cell) {
    return logMedian(results, {cell.age, cell.year - 1}) - logMedian(results, cell);
}

RateSummary lifeAt(const Forecasts& results, AgeYear cell, const LifeSettings& settings = {}) {
    return estimateLife(*results, 0, std::array{LifeQuery{.cell = cell}}, settings).at(0).value;
}

class AssumptionsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aLongTermRateIsReachedAlongACubic() {
        // The log rates fall by 3% at age 50, and by 0.04% less for each further year of age.
        const auto ownFall = [](int age) { return 0.03 - 0.0004 * (age - 50); };
        const Series series = makeSeries({50, 100}, {1990, 2009}, 1e6, [&](int age, int year) {
            return 1e6 * std::exp(-5.5 + 0.09 * age - ownFall(50 + age) * year);
        });
        const auto own = std::make_shared<const Results>(
            analyse(datasetOf(series), {{}, {"lee-carter"}, {30, 50}}));
        const auto assumed =
            assuming(own, {"long-term-rate:rate=0.015,years=10,taper_from=80,taper_to=100"});
        for (const auto& [age, longTerm] :
             {std::pair{50, 0.015}, {80, 0.015}, {90, 0.0075}, {100, 0.0}}) {
            for (int ahead = 1; ahead <= 30; ++ahead) {
                const double t = std::min(1.0, ahead / 10.0);
                COMPARE_NEAR(fallIn(assumed, {age, 2009 + ahead}),
                             ownFall(age) + (longTerm - ownFall(age)) * (3 * t * t - 2 * t * t * t),
                             1e-6);
            }
        }
    }

    void cohortEffectsFollowTheirCohortsAndFade() {
        // Those born in 1940 or later have 5% fewer deaths.
        const Series series = makeSeries({50, 95}, {1980, 2009}, 1e7, [](int age, int year) {
            return 1e7 * std::exp(-5.5 + 0.09 * age - 0.02 * year -
                                  (1930 + year - age >= 1940 ? 0.05 : 0));
        });
        const auto own = std::make_shared<const Results>(
            analyse(datasetOf(series), {{}, parseModelSpec("apc:cohort_pace=plain"), {25, 50}}));
        const auto assumed = assuming(own, {"long-term-rate:rate=0.02,taper_from=100"});
        const auto stepIn = [&](int year) {
            return fallIn(assumed, {year - 1940, year}) - fallIn(assumed, {year - 1941, year});
        };
        COMPARE_NEAR(stepIn(2011), 0.05 * (1 - 0.028), 0.002);
        COMPARE_NEAR(stepIn(2019), 0.05 / 2, 0.002);
        COMPARE_NEAR(stepIn(2030), 0, 1e-9);
    }

    void aShockHalvesAndLeavesTheRest() {
        const auto own = danish();
        const auto assumed =
            assuming(own, {"shock:factor=1.2,from=2020,half_life=2,ages=60-,sex=female",
                           "shock:factor=0.9,from=2030,half_life=none,sex=female"});
        const auto shift = [&](AgeYear cell) {
            return logMedian(assumed, cell) - logMedian(own, cell);
        };
        COMPARE_NEAR(shift({70, 2019}), 0, 1e-12);
        COMPARE_NEAR(shift({59, 2020}), 0, 1e-12);
        COMPARE_NEAR(shift({60, 2020}), std::log(1.2), 1e-12);
        COMPARE_NEAR(shift({60, 2024}), std::log(1.2) / 4, 1e-12);
        COMPARE_NEAR(shift({20, 2042}), std::log(0.9), 1e-12);
        QVERIFY(assumed->forecasts[1] == own->forecasts[1]);
    }

    void aTargetScalesTheImprovement() {
        const auto own = danish();
        const auto assumed = assuming(own, {"target:life_expectancy=24,age=65,year=2035"});
        COMPARE_NEAR(lifeAt(assumed, {65, 2035}).median, 24, 1e-3);
        const double scale = fallIn(assumed, {40, 2020}) / fallIn(own, {40, 2020});
        QCOMPARE_GT(scale, 1);
        COMPARE_NEAR(fallIn(assumed, {75, 2040}) / fallIn(own, {75, 2040}), scale, 1e-6);
    }

    void aTargetIsMetWhereTheModelSeesNoImprovement() {
        const Series series = makeSeries({50, 100}, {1990, 2009}, 1e6, [](int age, int year) {
            return 1e6 * std::exp(-5.5 + 0.09 * age + 0.001 * year);
        });
        const auto own = std::make_shared<const Results>(
            analyse(datasetOf(series), {{}, {"random-walk"}, {20, 50}}));
        const auto assumed = assuming(own, {"target:life_expectancy=36,year=2029"});
        COMPARE_NEAR(lifeAt(assumed, {50, 2029}).median, 36, 1e-3);
        QCOMPARE_GT(fallIn(assumed, {60, 2020}), 0);
    }

    void everyKindOfForecastMeetsTargetsAndPercentiles_data() {
        QTest::addColumn<QString>("model");
        for (const char* model :
             {"surface", "lee-carter:link=logit", "plat", "oeppen", "lstm", "dysm", "ensemble"}) {
            QTest::newRow(model) << model;
        }
    }

    void everyKindOfForecastMeetsTargetsAndPercentiles() {
        QFETCH(const QString, model);
        const int first = model == "dysm" ? 0 : 50;
        const auto own = danish(model.toStdString(), 15, {first, 95});
        const double wanted = lifeAt(own, {first, 2025}).median + 1;
        const auto main = assuming(own, {"long-term-rate:rate=0.01",
                                         QString("target:year=2025,sex=female,life_expectancy=%1")
                                             .arg(wanted, 0, 'f', 6)
                                             .toStdString()});
        COMPARE_NEAR(lifeAt(main, {first, 2025}).median, wanted, 1e-3);
        const auto high = assuming(main, {"percentile:p=0.9"});
        for (const int year : {2013, 2020, 2027}) {
            const RateSummary spread = lifeAt(main, {first, year});
            // The paths change places a little when they are moved.
            COMPARE_NEAR(lifeAt(high, {first, year}).median, spread.bands[0].upper,
                         0.02 * (spread.bands[0].upper - spread.bands[0].lower));
        }
    }

    void thePathsKeepTheirSpreadAndTheirPartners() {
        const auto own = danish("surface", 10, {50, 95});
        const auto assumed = assuming(own, {"long-term-rate:rate=0.03", "percentile:p=0.2"});
        for (const int series : {0, 1}) {
            const double shift =
                logMedian(assumed, {70, 2022}, series) - logMedian(own, {70, 2022}, series);
            for (const int path : {0, 17, 399}) {
                COMPARE_NEAR(assumed->forecasts[series]->path(path)(20, 9) -
                                 own->forecasts[series]->path(path)(20, 9),
                             shift, 1e-6);
            }
        }
    }

    void cohortsUseTheAssumptionsPastTheHorizon() {
        for (const char* typed : {"long-term-rate:rate=0.03", "target:life_expectancy=90,year=2040",
                                  "percentile:p=0.9", "shock:factor=0.8,from=2025"}) {
            const auto brief = assuming(danish("lee-carter", 1), {typed});
            const auto whole = assuming(danish("lee-carter", 60), {typed});
            const LifeSettings cohort{.basis = LifeBasis::Cohort};
            COMPARE_NEAR(logMedian(brief, {70, 2013}), logMedian(whole, {70, 2013}), 1e-9);
            COMPARE_NEAR(lifeAt(brief, {65, 2013}, cohort).median,
                         lifeAt(whole, {65, 2013}, cohort).median, 1e-6);
            QCOMPARE_GT(lifeAt(brief, {65, 2013}, cohort).median,
                        lifeAt(brief->withoutAssumptions, {65, 2013}, cohort).median + 0.2);
        }
    }

    void theyApplyInOrder() {
        const auto own = danish();
        const std::string target = "target:life_expectancy=87,year=2040";
        const std::string shock = "shock:factor=1.1,from=2015";
        COMPARE_NEAR(lifeAt(assuming(own, {shock, target}), {0, 2040}).median, 87, 1e-3);
        QCOMPARE_LT(lifeAt(assuming(own, {target, shock}), {0, 2040}).median, 86.5);
        const std::string rate = "long-term-rate:rate=0.01";
        COMPARE_NEAR(logMedian(assuming(own, {shock, rate}), {70, 2040}),
                     logMedian(assuming(own, {rate, shock}), {70, 2040}), 1e-12);
        VERIFY_CONTAINS(noticeText(assuming(own, {target, rate})->notices, "assumption_replaced"),
                        "undoes most of a life expectancy of 87");
    }

    void theUserIsToldWhereTheyLie() {
        const auto own = danish();
        VERIFY_CONTAINS(
            noticeText(assuming(own, {"percentile:p=0.93"})->notices, "assumption_position"),
            "higher than on 93% of the model's own paths");
        VERIFY_CONTAINS(
            noticeText(assuming(own, {"percentile:p=0.25"})->notices, "assumption_position"),
            "lower than on 75%");
        const auto wild = assuming(own, {"target:life_expectancy=93,year=2030"});
        VERIFY_CONTAINS(noticeText(wild->notices, "assumption_beyond_model"), "over 99%");
        QVERIFY(hasDanger(wild->notices) && !hasDanger(own->notices));
        VERIFY_CONTAINS(joined(wild->warnings), "The likely cause is the assumptions");
        VERIFY_CONTAINS(
            noticeText(assuming(own, {"shock:factor=2,sex=total"})->notices, "idle_assumption"),
            "no such series");
    }

    void whatCannotBeMetIsRefused_data() {
        QTest::addColumn<QString>("typed");
        QTest::addColumn<QString>("reason");
        for (const auto& [typed, reason] : std::map<const char*, const char*>{
                 {"target:life_expectancy=150,year=2040", "from 0.5 to 110"},
                 {"target:life_expectancy=70,age=65,year=2040", "cannot reach"},
                 {"target:life_expectancy=85,year=2000", "not after the fitted years"},
                 {"target:life_expectancy=85,year=2400", "beyond the longest forecast"},
                 {"target:life_expectancy=85", "needs a value for year"},
                 {"target:life_expectancy=2,age=99,year=2040", "only the ages 0-95"},
                 {"shock:factor=1.1,from=2012", "Choose a year from 2013"},
                 {"shock:factor=1.1,ages=96-99", "only the ages 0-95"},
                 {"long-term-rate:rate=1.5", "from -0.05 to 0.1"},
                 {"long-term-rate:rate=0.01,taper_from=110", "at a younger age"},
                 {"percentile:p=0.999", "5000 paths or more"},
                 {"trend:rate=1", "long-term-rate, target"}}) {
            QTest::newRow(typed) << typed << reason;
        }
    }

    void whatCannotBeMetIsRefused() {
        QFETCH(const QString, typed);
        QFETCH(const QString, reason);
        VERIFY_CONTAINS(errorOf<InputError>([&] { assuming(danish(), {typed.toStdString()}); }),
                        reason);
    }

    void aVariantFollowsItsForecastAndIsSaved() {
        const Folder folder;
        const QString scale = folder.write("a,b=c.csv", "age,2013\n0-120,0.01\n");
        Graph graph;
        graph.addData({"Denmark", sampleData()});
        const int main = graph.addWithFollower(
            "fit", {{"data", {1}}},
            {{{"model", "oeppen"},
              {"ages", "50-95"},
              {"sex", "female"},
              {"paths", 100},
              {"assume", toString(Assumption{"scale", {{"file", scale.toStdString()}}})}}});
        const int high = graph.add({.kind = "variant",
                                    .inputs = {{"forecast", {main}}},
                                    .setup = {{{"assume", "percentile:p=0.9"}}}});
        QVERIFY(QFile::remove(scale));
        compute(graph, high);
        saveGraph(graph, folder.path("p.graunt").toStdString());
        Graph opened = loadGraph(folder.path("p.graunt").toStdString());
        QVERIFY(opened.isCurrent(high));
        const auto resultsIn = [&](const Graph& one) { return one.at(high).result->as<Results>(); };
        QCOMPARE(resultsIn(opened)->assumptions, resultsIn(graph)->assumptions);
        QCOMPARE(resultsIn(opened)->notices, resultsIn(graph)->notices);
        QCOMPARE(lifeAt(resultsIn(opened), {65, 2030}, {.basis = LifeBasis::Cohort}).median,
                 lifeAt(resultsIn(graph), {65, 2030}, {.basis = LifeBasis::Cohort}).median);

        graunt::Setup setup = opened.at(main).setup;
        setup.options["assume"] = toString(setup.options["assume"]) + "\nshock:factor=0.8";
        opened.change(main, opened.at(main).inputs, setup);
        QCOMPARE(compute(opened, high), QStringList({"forecast", "variant"}));
        QCOMPARE_GT(lifeAt(resultsIn(opened), {50, 2030}).median,
                    lifeAt(resultsIn(graph), {50, 2030}).median + 1);
        VERIFY_CONTAINS(summaryJsonOf(*opened.at(high).result).c_str(),
                        "improve by the scale in a,b=c.csv");
    }
};

GRAUNT_SUITE(AssumptionsTest);

} // namespace
} // namespace graunt::test

#include "assumptions_test.moc"
