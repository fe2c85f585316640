#include "support/fixtures.h"
#include "support/suite.h"

#include <graunt/error.h>
#include <graunt/import.h>
#include <graunt/tables.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace graunt::test {
namespace {

/// Lee-Carter's form exactly, with a steady fall.
double trueRate(int age, int year) {
    return std::exp(-9.5 + 0.085 * age - (0.025 - 0.0002 * age) * (year - 1980));
}

Results steadyFall(const Selection& selection = {}) {
    Series series = makeSeries({0, 110}, {1980, 2009}, 1e7,
                               [](int age, int year) { return 1e7 * trueRate(age, 1980 + year); });
    series.sex = Sex::Male;
    return analyse(datasetOf(series), {selection, {"lee-carter"}, {.horizon = 10, .paths = 50}});
}

LifeTable trueTable(int year, bool cohort, int firstAge = 0) {
    std::vector<double> rates;
    for (int age = firstAge; age <= 110; ++age) {
        rates.push_back(trueRate(age, year + (cohort ? age : 0)));
    }
    return lifeTableOf(rates, firstAge, Sex::Male);
}

LifeEstimate one(const Results& results, LifeMeasure measure, AgeYear cell,
                 const LifeSettings& settings = {}) {
    return estimateLife(results, 0, std::vector{LifeQuery{measure, cell}}, settings).at(0);
}

constexpr std::array measures{LifeMeasure::Expectancy, LifeMeasure::AgeAtDeath,
                              LifeMeasure::Disparity, LifeMeasure::Annuity};

class LifeForecastTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aKnownFutureIsRecovered() {
        const Results results = steadyFall();
        for (const LifeMeasure measure : measures) {
            for (const int year : {1990, 2019}) {
                const LifeEstimate estimate = one(results, measure, {65, year}, {.interest = 0.02});
                QCOMPARE(estimate.isForecast, year == 2019);
                COMPARE_NEAR(estimate.value.median,
                             measureOf(trueTable(year, false), measure, 0.02)[65], 1e-5);
            }
            const LifeEstimate cohort =
                one(results, measure, {65, 2065}, {.basis = LifeBasis::Cohort, .interest = 0.02});
            COMPARE_NEAR(cohort.value.median, measureOf(trueTable(2000, true), measure, 0.02)[65],
                         1e-5);
        }
    }

    void aCohortJoinsHistoryToTheForecast() {
        const Results results = analyse(
            sampleData(), {{.sexes = {Sex::Male}, .ages = Range{0, 95}, .years = Range{1990, 2005}},
                           {"lee-carter"}});
        const auto tables =
            estimateLifeTables(results, 0, LifeBasis::Cohort, std::vector{1980, 1960});
        const Series& observed = *results.observed[0];
        QCOMPARE(tables[0].mx[3], observed.rate(3, 1983 - 1974));
        QCOMPARE(tables[0].mx[25], observed.rate(25, 2005 - 1974));
        QCOMPARE(tables[0].mx[26],
                 estimateRates(results, 0, std::vector{AgeYear{26, 2006}})[0].rate.median);
        QCOMPARE(tables[1].gap, "age 0 has no rate");

        const LifeSettings cohort{.basis = LifeBasis::Cohort};
        QVERIFY(std::isnan(one(results, LifeMeasure::Expectancy, {0, 1960}, cohort).value.median));
        QVERIFY(one(results, LifeMeasure::Expectancy, {40, 2000}, cohort).value.median >
                one(results, LifeMeasure::Expectancy, {40, 2000}).value.median + 1);
        const LifeEstimate extinct = one(results, LifeMeasure::Expectancy, {90, 1980}, cohort);
        QVERIFY(!extinct.isForecast && std::isnan(extinct.value.bands[0].lower));
        QCOMPARE(extinct.value.median, extinct.observed);
    }

    /// With one factor whose loadings share a sign, e(x) falls as the factor rises, so its
    /// quantiles are the tables of the rates' own.
    void bandsMatchTheExactQuantiles() {
        const Results results =
            analyse(sampleData(), {{.sexes = {Sex::Male}, .ages = Range{50, 85}},
                                   {"lee-carter"},
                                   {.horizon = 20, .paths = 40'000}});
        std::vector<AgeYear> cells;
        for (int age = 50; age <= 85; ++age) {
            cells.push_back({age, 2032});
        }
        const std::vector<RateEstimate> rates = estimateRates(results, 0, cells);
        const auto expectancyAt = [&](const std::function<double(const RateSummary&)>& rateOf) {
            const Series series = makeSeries({50, 85}, {2000, 2002}, 1e6, [&](int age, int) {
                return 1e6 * rateOf(rates[age].rate);
            });
            return one(analyse(datasetOf(series), {{}, {"lee-carter"}}), LifeMeasure::Expectancy,
                       {50, 2000})
                .value.median;
        };
        const RateSummary value = one(results, LifeMeasure::Expectancy, {50, 2032}).value;
        // Four standard errors of a 2.5% quantile of 40,000 draws.
        const double tolerance = 0.055 * (value.bands[1].upper - value.bands[1].lower) / 3.92;
        COMPARE_NEAR(value.median, expectancyAt(&RateSummary::median), tolerance);
        for (const int band : {0, 1}) {
            COMPARE_NEAR(value.bands[band].lower,
                         expectancyAt([&](const auto& r) { return r.bands[band].upper; }),
                         tolerance);
            COMPARE_NEAR(value.bands[band].upper,
                         expectancyAt([&](const auto& r) { return r.bands[band].lower; }),
                         tolerance);
        }
    }

    void everyModelHasEveryMeasure() {
        for (const ModelInfo& model : models()) {
            const Results results =
                analyseSample(model.id, {.ages = Range{60, 95}, .years = Range{1974, 2007}});
            for (const LifeMeasure measure : measures) {
                const auto [isForecast, observed, value] = one(results, measure, {70, 2012});
                QVERIFY(isForecast && value.bands[1].lower < value.bands[0].lower &&
                        value.bands[0].lower < value.median &&
                        value.median < value.bands[0].upper &&
                        value.bands[0].upper < value.bands[1].upper);
                // Renshaw-Haberman itself warns against its forecast of these data.
                if (!joined(results.warnings).contains("trends that cancel")) {
                    COMPARE_NEAR(value.median / observed, 1, 0.15);
                }
            }
            VERIFY_CONTAINS(errorOf<InputError>([&] {
                                one(results, LifeMeasure::Expectancy,
                                    {model.needs.fromBirth ? 111 : 0, 2012});
                            }),
                            model.needs.fromBirth ? "ages 0-110+" : "ages 60-110+");
        }
    }

    void theExtensionStartsFromTheLastFittedRate() {
        const Series series = makeSeries({60, 100}, {2000, 2004}, 1e6, [](int age, int) {
            return 1e6 * (age == 40 ? 0.85 : 1) / (1 + std::exp(4.5 - 0.11 * age));
        });
        const LifeTable table = estimateLifeTables(analyse(datasetOf(series), {{}, {"lee-carter"}}),
                                                   0, LifeBasis::Period, std::vector{2002})[0];
        const double step = table.mx[41] / table.mx[40];
        QVERIFY2(step > 1 && step < 1.1, qPrintable(QString::number(step)));
    }

    void agesAtDeathAddUpToOne() {
        const Table table = lifeMeasureTable(analyseSample("lee-carter"), LifeMeasure::AgeAtDeath);
        QCOMPARE(table.rowCount, (39U + 10) * 61);
        std::map<int, double> sums;
        for (std::size_t row = 0; row < table.rowCount; ++row) {
            sums[std::get<int>(table.row(row)[2])] += std::get<double>(table.row(row)[6]);
        }
        for (const auto& [year, sum] : sums) {
            COMPARE_NEAR(sum, 1, 1e-9);
        }
    }

    void neitherThreadsNorOtherQueriesChangeAnEstimate() {
        const Results results = analyseSample("state-space");
        const Table table = lifeMeasureTable(results, LifeMeasure::Expectancy, {}, {.threads = 2});
        const LifeEstimate alone =
            one(results, LifeMeasure::Expectancy, {110, 2022}, {.threads = 1});
        QCOMPARE(std::get<double>(table.row(table.rowCount - 1)[11]), alone.value.bands[1].upper);
    }

    void aCohortFollowsTheSamePathsHoweverFarItIsRun() {
        const Results results = analyseSample("state-space");
        const LifeQuery query{LifeMeasure::Annuity, {65, 2012}};
        const LifeSettings cohort{.basis = LifeBasis::Cohort};
        const auto together = estimateLife(
            results, 0, std::vector{query, {LifeMeasure::Annuity, {50, 2020}}}, cohort);
        COMPARE_NEAR(together[0].value.median,
                     one(results, query.measure, query.cell, cohort).value.median, 1e-10);
    }

    void aYearWithoutRatesIsAGap() {
        const Results results = steadyFall({.excludedYears = {1995}});
        QVERIFY(std::isnan(one(results, LifeMeasure::Expectancy, {0, 1995}).value.median));
        QVERIFY(one(results, LifeMeasure::Expectancy, {0, 1995}).observed > 70);
        QCOMPARE(estimateLifeTables(results, 0, LifeBasis::Cohort, std::vector{1990})[0].gap, "");
        QCOMPARE(
            lifeMeasureTable(steadyFall({.ages = Range{0, 30}}), LifeMeasure::Expectancy).rowCount,
            0U);
    }

    void aStopRequestLeavesTheFolderAlone() {
        const Folder folder;
        folder.write("rates.csv", "mine");
        const std::stop_source stop;
        stop.request_stop();
        writeChosenResults(steadyFall(), folder.path().toStdString(),
                           {.life = {.stop = stop.get_token()}});
        QCOMPARE(folder.fileNames(), QStringList{"rates.csv"});
        QCOMPARE(readFile(folder.path("rates.csv")), "mine");
    }
};

GRAUNT_SUITE(LifeForecastTest);

} // namespace
} // namespace graunt::test

#include "life_forecast_test.moc"
