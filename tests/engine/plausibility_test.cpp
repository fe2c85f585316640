#include "plausibility/symptoms.h"
#include "support/fixtures.h"
#include "support/shared_data.h"
#include "support/suite.h"
#include "support/tables.h"

#include <graunt/backtest.h>
#include <graunt/graph.h>

#include <random>

namespace graunt::test {
namespace {

const Notice* dangerIn(const Notices& notices) {
    const auto found = std::ranges::find(notices, Severity::Danger, &Notice::severity);
    return found == notices.end() ? nullptr : &*found;
}

QString dangerText(const Notices& notices) {
    return dangerIn(notices) == nullptr ? "" : QString::fromStdString(dangerIn(notices)->text);
}

QString crisisText(const Notices& notices) {
    return QString::fromStdString(findNotice(notices, "recent_crisis").text);
}

/// Poisson deaths at ages 50-95 in 1970-2009, whose log rate changes by `trend` each year.
Dataset gompertzPopulation(double trend, const std::function<double(int year)>& factor,
                           unsigned seed = 1) {
    std::mt19937 engine(seed);
    return datasetOf(makeSeries({50, 95}, {1970, 2009}, 1e5, [&](int age, int year) {
        const double rate =
            0.005 * std::exp(0.09 * age + trend * (year - 39)) * factor(1970 + year);
        return std::poisson_distribution<int>(1e5 * rate)(engine);
    }));
}

double calmYears(int year) {
    return 1 + 0.01 * std::sin(2.5 * year);
}

class PlausibilityTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aPandemicTakenForATrendIsNamedAndCured_data() {
        QTest::addColumn<QString>("model");
        QTest::addColumn<QString>("years");
        for (const char* model : {"state-space", "hyndman-ullah", "lstm"}) {
            QTest::newRow(model) << model << "1962-2021";
        }
        QTest::newRow("lee-carter") << "lee-carter" << "2012-2021";
    }

    void aPandemicTakenForATrendIsNamedAndCured() {
        REQUIRE_SHARED_DATA();
        QFETCH(const QString, model);
        QFETCH(const QString, years);
        Graph graph;
        const int data = graph.addData({"USA", sharedPopulation("USA")});
        const int node = graph.addWithFollower("fit", {{"data", {data}}},
                                               {{{"model", model.toStdString()},
                                                 {"sex", "male"},
                                                 {"ages", "0-100"},
                                                 {"years", years.toStdString()},
                                                 {"paths", 200}}});
        compute(graph, node);
        const ResultPtr absurd = graph.at(node).result;
        VERIFY_CONTAINS(dangerText(absurd->notices), "excess deaths of 2020-2021");
        VERIFY_CONTAINS(QString::fromStdString(headlineOf(*absurd)), "Read the warnings");
        const Remedy remedy = dangerIn(absurd->notices)->remedy.value_or(Remedy{});
        QCOMPARE(remedy.title, "Exclude 2020-2021");

        graph.apply(node, remedy);
        compute(graph, node);
        const ResultPtr cured = graph.at(node).result;
        QCOMPARE(crisisText(cured->notices), "");
        // Eight years are still too few, for which there is another remedy.
        QVERIFY(!dangerText(cured->notices).contains("excess deaths"));
        if (years == "1962-2021") {
            QCOMPARE(dangerText(cured->notices), "");
        }
    }

    void cohortsAreCheckedPastTheHorizon() {
        REQUIRE_SHARED_DATA();
        const Results results =
            analyse(sharedPopulation("USA"),
                    {{.sexes = {Sex::Female}, .ages = Range{0, 100}, .years = Range{1962, 2021}},
                     {"hyndman-ullah"},
                     {10, 200}});
        VERIFY_CONTAINS(dangerText(checkCohorts(results, {2021, 2021})),
                        "the cohort tables are not plausible");
    }

    void ratesFromAHandfulOfDeathsAreFlagged() {
        REQUIRE_SHARED_DATA();
        const Results results = analyse(importPaths({sharedPath("forms/Mx_1x1_ISL_many_dots.txt")}),
                                        {{.sexes = {Sex::Male}}, {"lee-carter-svd"}});
        VERIFY_CONTAINS(dangerText(results.notices), "falls with age");
    }

    void soundForecastsRaiseNoDanger() {
        REQUIRE_SHARED_DATA();
        for (const char* code : {"SWE", "JPN", "FRATNP", "AUS"}) {
            for (const char* model : {"lee-carter", "plat", "state-space"}) {
                const Results results = analyse(
                    sharedPopulation(code),
                    {{.sexes = {Sex::Female}, .ages = Range{0, 100}, .years = Range{1960, 2019}},
                     {model},
                     {50, 200}});
                QCOMPARE(dangerText(results.notices) + crisisText(results.notices), "");
            }
        }
    }

    void theTrendDecidesTheSymptom() {
        for (const auto& [trend, code] : {std::pair{0.015, "life_expectancy_falls"},
                                          {-0.015, ""},
                                          {-0.09, "life_expectancy_explodes"}}) {
            const Results results =
                analyse(gompertzPopulation(trend, calmYears), {{}, {"lee-carter"}, {50, 200}});
            const Notice* danger = dangerIn(results.notices);
            QCOMPARE(danger == nullptr ? "" : danger->code, code);
        }
    }

    void eachSymptomOfAScheduleIsSeen() {
        using plausibility::Schedule;
        const Series data = makeSeries({0, 100}, {2000, 2009}, 1, [](int, int) { return 0; });
        Schedule sound{.when = "in 2010", .ahead = 1};
        sound.expectancy = {80.2, 79.5, 81};
        sound.latest = 80;
        sound.recent.lower = sound.recent.upper = 80;
        for (int age = 0; age <= 100; ++age) {
            sound.ages.push_back(age);
            sound.logRates.push_back({0.09 * age - 10, 0.09 * age - 10.1, 0.09 * age - 9.9});
        }
        const auto codesAfter = [&](const std::function<void(Schedule&)>& change) {
            Schedule later = sound;
            later.ahead = 30;
            change(later);
            QStringList codes;
            for (const auto& symptom : plausibility::symptomsOf(data, {sound, later})) {
                codes.append(QString::fromStdString(symptom.code));
            }
            return codes.join(' ');
        };
        QCOMPARE(codesAfter([](Schedule&) {}), "");
        QCOMPARE(codesAfter([](Schedule& one) { one.expectancy = {80, 30, 85}; }), "band_too_wide");
        QCOMPARE(codesAfter([](Schedule& one) { one.expectancy.median = missing; }),
                 "life_expectancy_undefined");
        QCOMPARE(codesAfter([](Schedule& one) { one.logRates[99] = one.logRates[75]; }),
                 "rates_fall_with_age");
        QCOMPARE(codesAfter([](Schedule& one) { one.logRates[5].lower = -26; }), "runaway_rates");
        QCOMPARE(codesAfter([](Schedule& one) {
                     for (auto& rate : one.logRates) {
                         rate.lower = rate.upper = rate.median;
                     }
                 }),
                 "band_without_width");

        Schedule male = sound;
        male.latest = 76;
        QVERIFY(!plausibility::crossingOfSexes({sound}, {male}));
        male.expectancy.median = 81;
        QVERIFY(plausibility::crossingOfSexes({sound}, {male}));
        Schedule collapsed = sound;
        collapsed.expectancy.median = 60;
        QVERIFY(!plausibility::crossingOfSexes({sound, collapsed}, {male}));
    }

    void aCrisisIsFoundInAnyYearAndNeverInNoise() {
        for (unsigned seed = 1; seed <= 10; ++seed) {
            const int crisis = 2005 + static_cast<int>(seed % 5);
            const auto withCrisis = [&](int year) {
                return calmYears(year) * (year == crisis ? 1.25 : 1);
            };
            const auto noticesFor = [&](const std::function<double(int)>& factor) {
                return fitSelection(gompertzPopulation(-0.015, factor, seed), {}, {"cbd"}).notices;
            };
            QCOMPARE(crisisText(noticesFor(calmYears)), "");
            VERIFY_CONTAINS(crisisText(noticesFor(withCrisis)), QString("Exclude %1,").arg(crisis));
        }
    }

    void aModelForOldAgesOffersThem() {
        for (const char* model : {"cbd", "m6", "m7", "plat:reduced=true"}) {
            const Notices notices =
                fitSelection(sampleData(), {.sexes = {Sex::Male}, .ages = Range{0, 95}},
                             parseModelSpec(model))
                    .notices;
            const auto notice = std::ranges::find(notices, "ages_too_young", &Notice::code);
            QVERIFY2(notice != notices.end(), model);
            QCOMPARE(notice->remedy.value_or(Remedy{}).title, "Fit the ages 55-95");
        }
    }

    void aBacktestCountsItsImplausibleWindows() {
        const BacktestSettings settings{
            .models = {{{"lee-carter"}}}, .trainingYears = 25, .horizon = 12, .paths = 100};
        for (const double trend : {0.03, -0.015}) {
            const Backtest done =
                runBacktest(planBacktest(gompertzPopulation(trend, calmYears), settings));
            const Standings standings(done);
            QCOMPARE(standings.implausible(0), trend > 0 ? 4 : 0);
            QCOMPARE(hasDanger(standings.notices()), trend > 0);
        }
    }
};

GRAUNT_SUITE(PlausibilityTest);

} // namespace
} // namespace graunt::test

#include "plausibility_test.moc"
