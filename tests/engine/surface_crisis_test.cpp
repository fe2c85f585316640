#include "models/surface/crisis.h"
#include "numeric/random.h"
#include "plausibility/crisis.h"
#include "support/fixtures.h"
#include "support/shared_data.h"
#include "support/suite.h"

#include <graunt/graph.h>

#include <boost/random/poisson_distribution.hpp>

namespace graunt::test {
namespace {

/// Of an age and a year, both counted from the first.
using ExcessOfCell = std::function<double(int age, int year)>;

/// Thirty-one ages of a large population in 1961-2000, whose mortality falls steadily.
struct SteadyPopulation {
    ExcessOfCell excess;
    int firstAge = 50;

    double logRate(int age, int year) const {
        const double fade = 1 / (1 + std::exp((firstAge + age - 100) / 8.0));
        return -3.5 + 0.09 * age - 0.015 * fade * year + excess(age, year);
    }

    Dataset data() const {
        RandomEngine engine(deriveSeed(0, 0));
        constexpr double exposure = 2e5;
        return datasetOf(
            makeSeries({firstAge, firstAge + 30}, {1961, 2000}, exposure, [&](int age, int year) {
                return boost::random::poisson_distribution<>(exposure *
                                                             std::exp(logRate(age, year)))(engine);
            }));
    }

    Results forecast() const { return analyse(data(), {{}, {"surface"}, {1, 10}}); }

    /// The largest error of a log rate in the first forecast year.
    double errorAtStart(const Results& results) const {
        const Grid& mean = results.forecasts[0]->marginals()->mean;
        double largest = 0;
        for (int age = 0; age < mean.ages(); ++age) {
            largest = std::max(largest, std::abs(mean(age, 0) - logRate(age, 40)));
        }
        return largest;
    }
};

Notice unfinishedCrisisIn(const Notices& notices) {
    return findNotice(notices, "unfinished_crisis");
}

class SurfaceCrisisTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void onlyTheMilderHalfOfALongRunIsRuledOut() {
        const auto ruledOut = [](const std::vector<double>& strengths) {
            std::vector<surface::Crisis> years;
            years.reserve(strengths.size());
            for (const double strength : strengths) {
                years.push_back({strength, strength > 0 ? 0.9 : 0.1});
            }
            const bool any = surface::ruleOutLastingCrises(years);
            QString marks;
            for (const surface::Crisis& year : years) {
                marks += year.isRuledOut && year.strength == 0 ? 'x' : '.';
            }
            return marks + (any ? " again" : " done");
        };
        QCOMPARE(ruledOut({1, 2, 3, 4, 5, 6, 7, 0, 1, 2}), ".......... done");
        QCOMPARE(ruledOut({1, 0, 9, 8, 1, 7, 6, 2, 3, 4}), "....x..xxx again");
    }

    /// As when fewer and fewer ages are overstated.
    void aDriftPastAHundredIsNoCrisis() {
        const SteadyPopulation population{[](int age, int year) {
                                              return 0.004 * std::max(0, age - 20) *
                                                     std::max(0, year - 33);
                                          },
                                          80};
        COMPARE_NEAR(population.errorAtStart(population.forecast()), 0, 0.05);
    }

    void aLastingRiseIsWarnedOfAndThenBelieved_data() {
        QTest::addColumn<double>("jump");
        QTest::addColumn<double>("yearlyRise");
        QTest::addColumn<int>("believedAfter");
        QTest::newRow("sudden") << 0.3 << 0.0 << 8;
        // Its first year looks like an ordinary bad one, so the run of crises begins a year later.
        QTest::newRow("gradual") << 0.0 << 0.04 << 9;
    }

    void aLastingRiseIsWarnedOfAndThenBelieved() {
        QFETCH(const double, jump);
        QFETCH(const double, yearlyRise);
        QFETCH(const int, believedAfter);
        for (int years = 3; years <= 25; ++years) {
            const SteadyPopulation population{[&](int /*age*/, int year) {
                const int since = year - (39 - years);
                return since > 0 ? jump + yearlyRise * since : 0;
            }};
            const Results results = population.forecast();
            const double error = population.errorAtStart(results);
            const bool isWarned = !unfinishedCrisisIn(results.notices).text.empty();
            QVERIFY2(error < 0.05 || (isWarned && years < believedAfter),
                     qPrintable(QString("After %1 years, the error is %2").arg(years).arg(error)));
        }
    }

    void aWarOfSevenYearsStillPasses() {
        const SteadyPopulation population{
            [](int /*age*/, int year) { return year >= 32 && year < 39 ? 0.5 : 0; }};
        COMPARE_NEAR(population.errorAtStart(population.forecast()), 0, 0.05);
    }

    void theOldestAgesLeaveTheAmericanForecastInPlace_data() {
        QTest::addColumn<QString>("ages");
        QTest::addColumn<QString>("years");
        for (const auto& [ages, years] : {std::pair{"0-110", "1962-2021"},
                                          {"0-110", "1950-2021"},
                                          {"0-109", "1960-2019"},
                                          {"0-110", "1960-1999"},
                                          {"60-110", "1960-2005"},
                                          {"85-110", "1959-1998"},
                                          {"85-110", "1933-2023"}}) {
            QTest::addRow("%s in %s", ages, years) << ages << years;
        }
    }

    void theOldestAgesLeaveTheAmericanForecastInPlace() {
        REQUIRE_SHARED_DATA();
        QFETCH(const QString, ages);
        QFETCH(const QString, years);
        const Dataset data = sharedPopulation("USA");
        const Range all = parseRange(ages.toStdString());
        const Range fitted = parseRange(years.toStdString());
        const auto firstExpectancy = [&](Range selected) {
            const Results results =
                analyse(data, {{.sexes = {Sex::Female}, .ages = selected, .years = fitted},
                               {"surface"},
                               {1, 10}});
            return estimateLifeTables(results, 0, LifeBasis::Period,
                                      std::vector{fitted.last + 1})[0]
                .ex[0];
        };
        COMPARE_NEAR(firstExpectancy(all), firstExpectancy({all.first, 100}), 0.15);
    }

    void aCrisisThatHasNotEndedGetsAWarningAndARemedy() {
        const SteadyPopulation population{
            [](int /*age*/, int year) { return year >= 37 ? std::log(1.3) : 0; }};
        Graph graph;
        const int node =
            graph.addWithFollower("fit", {{"data", {graph.addData({"made", population.data()})}}},
                                  {{{"model", "surface"}, {"horizon", 5}, {"paths", 200}}});
        compute(graph, node);
        const Notice warning = unfinishedCrisisIn(graph.at(node).result->notices);
        QVERIFY(warning.severity == Severity::Warning);
        VERIFY_CONTAINS(QString::fromStdString(warning.text), "excess deaths of 1998-2000");
        VERIFY_CONTAINS(QString::fromStdString(warning.text), "In 2000, deaths were 30% above");

        graph.apply(node, warning.remedy.value_or(Remedy{}));
        compute(graph, node);
        QCOMPARE(unfinishedCrisisIn(graph.at(node).result->notices).text, "");
        COMPARE_NEAR(graph.at(node).result->as<Results>()->forecasts[0]->marginals()->mean(15, 0),
                     population.logRate(15, 40), 0.03);
    }

    void onlyACrisisWithinThePandemicIsKnownToPass() {
        const auto yearsOf = [](std::vector<double> chances) {
            const std::vector years{2019, 2020, 2021};
            return plausibility::unfinishedCrisis(
                       {.terms = {{.name = "crisis_probability",
                                   .index = years,
                                   .estimate = std::move(chances)},
                                  {.name = "shock", .index = years, .estimate = {10, 20, 20}}}})
                .years;
        };
        QCOMPARE(yearsOf({0.1, 1, 1}), std::vector<int>());
        QCOMPARE(yearsOf({0.9, 1, 1}), (std::vector{2019, 2020, 2021}));
        // The years without weight do not end a crisis.
        QCOMPARE(yearsOf({0.9, missing, missing}), std::vector{2019});
    }

    void aCrisisThatHasEndedAndThePandemicGetNoWarning() {
        const SteadyPopulation population{
            [](int /*age*/, int year) { return year == 37 || year == 38 ? 0.3 : 0; }};
        const Results ended = population.forecast();
        VERIFY_CONTAINS(joined(ended.warnings), "excess deaths of 1998-1999");
        QCOMPARE(unfinishedCrisisIn(ended.notices).text, "");

        REQUIRE_SHARED_DATA();
        const Results pandemic =
            analyse(sharedPopulation("USA"),
                    {{.sexes = {Sex::Male}, .ages = Range{60, 90}, .years = Range{1990, 2021}},
                     {"surface"},
                     {1, 10}});
        VERIFY_CONTAINS(joined(pandemic.warnings), "excess deaths of 2020-2021");
        QCOMPARE(unfinishedCrisisIn(pandemic.notices).text, "");
    }
};

GRAUNT_SUITE(SurfaceCrisisTest);

} // namespace
} // namespace graunt::test

#include "surface_crisis_test.moc"
