#include "life/kannisto.h"
#include "support/fixtures.h"
#include "support/shared_data.h"
#include "support/suite.h"
#include "support/tables.h"

#include <graunt/error.h>
#include <graunt/life_table.h>

#include <QRandomGenerator>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace graunt::test {
namespace {

/// The identities between the columns.
void checkIsValid(const LifeTable& table) {
    QCOMPARE(table.gap, "");
    QCOMPARE(table.lx.front(), 100'000);
    QCOMPARE(table.qx.back(), 1);
    COMPARE_NEAR(std::accumulate(table.dx.begin(), table.dx.end(), 0.0), 100'000, 1e-6);
    double above = 0;
    for (int age = table.ages.size() - 1; age >= 0; --age) {
        QVERIFY(table.qx[age] >= 0 && table.qx[age] <= 1 && table.ex[age] > 0 &&
                std::isfinite(table.ex[age]));
        above += table.Lx[age];
        COMPARE_NEAR(table.Tx[age], above, 1e-9 * above);
        COMPARE_NEAR(table.ex[age] * table.lx[age], above, 1e-9 * above);
        COMPARE_NEAR(table.mx[age] * table.Lx[age], table.dx[age], 1e-7);
        COMPARE_NEAR(table.lx[age] * table.qx[age], table.dx[age], 1e-7);
    }
}

double kannistoRate(int age) {
    return 1 / (1 + std::exp(2.7 - 0.12 * (age + 0.5 - 80)));
}

Series kannistoSeries(int lastAge) {
    return makeSeries({0, lastAge}, {2000, 2002}, 1000,
                      [](int age, int) { return 1000 * kannistoRate(age); });
}

std::vector<LifeTable> tablesOf(const Series& series) {
    return periodLifeTables({}, series);
}

/// HMD's life expectancy at birth, by "CODE YEAR", for each sex.
QHash<QString, QList<double>> publishedExpectancies() {
    QHash<QString, QList<double>> published;
    for (const QByteArray& line :
         readFile(sharedPath("forms/pooled_all_countries_PopName_E0per.txt")).split('\n').mid(3)) {
        if (const QByteArrayList cells = line.simplified().split(' '); cells.size() == 5) {
            published[cells[0] + ' ' + cells[1]] = {cells[2].toDouble(), cells[3].toDouble(),
                                                    cells[4].toDouble()};
        }
    }
    return published;
}

double largestError(const Dataset& data, Range years) {
    static const auto published = publishedExpectancies();
    double largest = 0;
    for (const auto& series : select(data, {.years = years}).series) {
        for (int year = series->years[0];
             const LifeTable& table : periodLifeTables(data, *series)) {
            const QString key = QString("%1 %2").arg(series->population.code.c_str()).arg(year++);
            const double error =
                std::abs(table.ex[0] - published.value(key).at(static_cast<int>(series->sex)));
            largest = error <= largest ? largest : error;
        }
    }
    return largest;
}

/// Added up into the abridged ages, with the open one at `openAge`.
Dataset inGroups(const Dataset& data, int openAge) {
    const Axis groups = abridgedAges(Axis({0, openAge}, true));
    Dataset grouped;
    for (const auto& single : data.series) {
        Series series = *single;
        series.ages = groups;
        series.deaths = series.exposure = Grid(groups.size(), series.years.size(), 0);
        for (int year = 0; year < series.years.size(); ++year) {
            for (int age = 0; age < single->ages.size(); ++age) {
                const int group = groups.groupOf(age).value_or(0);
                series.deaths(group, year) += single->deaths(age, year);
                series.exposure(group, year) += single->exposure(age, year);
            }
        }
        grouped.series.push_back(std::make_shared<const Series>(std::move(series)));
    }
    return grouped;
}

class LifeTableTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void matchesPublishedLifeExpectancy() {
        REQUIRE_SHARED_DATA();
        const Dataset all = importPaths({sharedPath("hmd")});
        for (const Population& population : all.populations()) {
            const QString code = population.code.c_str();
            // The tolerances of the reference README. England and Wales has since been revised.
            const double tolerance =
                QStringList({"JPN", "ISL", "LUX"}).contains(code) ? 0.03 : 0.006;
            const double error = largestError(select(all, {.populations = {population.code}}),
                                              {1960, code == "GBRTENW" ? 2000 : 2019});
            qInfo("%s: %.4f", qPrintable(code), error);
            QVERIFY2(error <= tolerance, qPrintable(code));
        }
    }

    void matchesEveryColumnOfPublishedTables() {
        REQUIRE_SHARED_DATA();
        // The tables and the counts are five years of releases apart, and differ from 1970 on.
        const Dataset denmark = select(sharedPopulation("DNK"), {.years = Range{1950, 1950}});
        // The published exposures are rounded to 0.01, and the HMD made its tables before rounding.
        // A
        // copy that is off by half of that shows how far this can move the rates of the oldest
        // ages.
        Dataset rounded;
        for (const auto& series : denmark.series) {
            Series copy = *series;
            for (double& exposure : copy.exposure.values()) {
                exposure += 0.005;
            }
            rounded.series.push_back(std::make_shared<const Series>(std::move(copy)));
        }
        for (const auto& series : denmark.series) {
            const LifeTable table = periodLifeTables(denmark, *series).at(0);
            const LifeTable nudged =
                periodLifeTables(rounded, *rounded.find("DNK", series->sex)).at(0);
            const QByteArray file =
                readFile(sharedPath(QString("forms/lifetable_%1ltper_1x1_DNK.txt")
                                        .arg("fmb"[static_cast<int>(series->sex)])));
            const QByteArrayList lines = file.mid(file.indexOf("\n  1950 ") + 1).split('\n');
            for (int age = 0; age <= 110; ++age) {
                const QByteArrayList cells = lines[age].simplified().split(' ');
                // The published rates themselves have five decimals.
                const double tolerance = 5e-6 + std::abs(nudged.mx[age] - table.mx[age]);
                COMPARE_NEAR(table.mx[age], cells[2].toDouble(), tolerance);
                COMPARE_NEAR(table.qx[age], cells[3].toDouble(), tolerance);
                COMPARE_NEAR(table.ax[age], cells[4].toDouble(), 0.01);
                COMPARE_NEAR(table.lx[age], cells[5].toDouble(), 1);
                COMPARE_NEAR(table.dx[age], cells[6].toDouble(), 1);
                COMPARE_NEAR(table.Lx[age], cells[7].toDouble(), 1);
                COMPARE_NEAR(table.Tx[age], cells[8].toDouble(), 3);
                COMPARE_NEAR(table.ex[age], cells[9].toDouble(), 0.01);
            }
        }
    }

    void aPublishedTablesRatesAreKept() {
        REQUIRE_SHARED_DATA();
        const Dataset data =
            importPaths({sharedPath("forms/lifetable_bltper_1x1_BEL_missing_1914-18.txt")});
        const std::vector<LifeTable> tables = periodLifeTables(data, *data.series[0]);
        QVERIFY(sameNumbers(tables.back().mx, data.series[0]->givenRates.values().last(111)));
        QCOMPARE(joined(lifeTableNotices(*data.series[0], tables)),
                 "Belgium, total has no life table for 1914-1918: there are no data.\n");
    }

    /// Half of the last digit that is usually published, and a whole one where ages stop at 90.
    void lessDetailGivesNearlyTheSame() {
        REQUIRE_SHARED_DATA();
        const Dataset sweden = sharedPopulation("SWE");
        for (const auto& [name, data, tolerance] :
             {std::tuple{"rates alone", importPaths({sharedPath("forms/Mx_1x1_SWE.txt")}), 0.05},
              {"groups to 110+", inGroups(sweden, 110), 0.05},
              {"the sample", sampleData(), 0.05},
              {"ages to 90", select(sweden, {.ages = Range{0, 90}}), 0.1}}) {
            const double error = largestError(data, {1960, 2019});
            qInfo("%s: %.4f", name, error);
            QVERIFY2(error <= tolerance, name);
        }
        const Dataset shorter = inGroups(sweden, 85);
        qInfo("groups to 85+: %.4f", largestError(shorter, {1960, 2019}));
        VERIFY_CONTAINS(joined(lifeTableNotices(*shorter.series[0], {})),
                        "above age 84 are extrapolated");
    }

    void aConstantRateHasClosedForms() {
        constexpr double rate = 0.04;
        const LifeTable table = lifeTableOf(std::vector(500, rate), 20, Sex::Male);
        checkIsValid(table);
        const double survival = (1 - rate / 2) / (1 + rate / 2);
        COMPARE_NEAR(table.ex[7], 1 / rate, 1e-9);
        COMPARE_NEAR(measureOf(table, LifeMeasure::Disparity)[7], 1 / rate, 1e-9);
        COMPARE_NEAR(measureOf(table, LifeMeasure::AgeAtDeath)[7],
                     std::pow(survival, 7) * (1 - survival), 1e-12);
        for (const double interest : {0.0, 0.05}) {
            COMPARE_NEAR(measureOf(table, LifeMeasure::Annuity, interest)[7],
                         1 / (1 - survival / (1 + interest)), 1e-6);
        }
        VERIFY_CONTAINS(errorOf<InputError>([&] { measureOf(table, LifeMeasure::Annuity, 3); }),
                        "0.03 for 3%");
    }

    void measuresMatchTheirSums() {
        const LifeTable table = periodLifeTables(smallSample(), *smallSample().series[0]).at(0);
        for (const int from : {0, 65}) {
            double annuity = 0;
            double lost = table.dx[110] * table.ex[110];
            for (int age = from; age < 110; ++age) {
                annuity += table.lx[age] * std::pow(1.03, from - age);
                lost += table.dx[age] * std::lerp(table.ex[age], table.ex[age + 1], table.ax[age]);
            }
            COMPARE_NEAR(measureOf(table, LifeMeasure::Annuity)[from], annuity / table.lx[from],
                         1e-4);
            COMPARE_NEAR(measureOf(table, LifeMeasure::Disparity)[from], lost / table.lx[from],
                         1e-9);
        }
    }

    void infantsFollowTheProtocol() {
        const auto a0 = [](double rate, Sex sex) {
            return lifeTableOf(std::vector{rate, 0.1}, 0, sex).ax[0];
        };
        COMPARE_NEAR(a0(0.01, Sex::Male), 0.1293355, 1e-9);
        COMPARE_NEAR(a0(0.05, Sex::Male), 0.1913305, 1e-9);
        COMPARE_NEAR(a0(0.01, Sex::Female), 0.1284773, 1e-9);
        COMPARE_NEAR(a0(0.05, Sex::Female), 0.2407145, 1e-9);
        COMPARE_NEAR(a0(0.2, Sex::Total), (0.29915 + 0.31411) / 2, 1e-9);
    }

    void kannistosCurveIsRecoveredAndExtended() {
        for (const int lastAge : {110, 100, 89}) {
            const LifeTable table = tablesOf(kannistoSeries(lastAge)).at(0);
            QCOMPARE(table.ages.label(), "0-110+");
            for (int age = 0; age <= 110; ++age) {
                COMPARE_NEAR(table.mx[age], kannistoRate(age), 1e-6);
            }
        }
        // A table that stops young goes on along a line in the logit to the usual rate at 110.
        const LifeTable young = tablesOf(kannistoSeries(64)).at(0);
        const auto logit = [](double rate) { return std::log(rate / (1 - rate)); };
        COMPARE_NEAR(young.mx[110], 0.78, 1e-9);
        COMPARE_NEAR(logit(young.mx[87]), (logit(kannistoRate(64)) + logit(0.78)) / 2, 1e-4);
        VERIFY_CONTAINS(errorOf<InputError>([] { tablesOf(kannistoSeries(40)); }),
                        "no life table at ages 0-40");
        const auto falling = fitKannisto(std::vector{30.0, 20.0, 10.0}, std::vector(3, 100.0), 80);
        COMPARE_NEAR(falling.value_or(Kannisto{}).rate(100), 0.2, 1e-12);
    }

    void anOpenGroupsRateBoundsTheExtension() {
        const double unbounded = tablesOf(kannistoSeries(84))[0].ex[85];
        for (const double openRate : {0.9 / unbounded, 1.2 / unbounded}) {
            Series series = kannistoSeries(85);
            series.ages = Axis({0, 85}, true);
            series.deaths(85, 0) = 1000 * openRate;
            const LifeTable table = tablesOf(series)[0];
            COMPARE_NEAR(table.ex[85], std::min(unbounded, 1 / openRate), 1e-3);
            QVERIFY(std::ranges::is_sorted(table.mx));
        }
    }

    void aZeroRateAndARateAboveTwoGiveValidTables() {
        Series series = kannistoSeries(110);
        series.deaths(10, 0) = series.deaths(110, 0) = 0;
        series.deaths(50, 1) = 2500;
        series.deaths(105, 2) = 6000;
        const std::vector<LifeTable> tables = tablesOf(series);
        std::ranges::for_each(tables, checkIsValid);
        QCOMPARE(tables[0].qx[10], 0);
        QCOMPARE(tables[1].qx[50], 1);
        QCOMPARE(tables[1].lx[51], 0);
        QCOMPARE(tables[1].ex[50], 0.4);
        COMPARE_NEAR(tables[1].ex[51], tablesOf(kannistoSeries(110))[0].ex[51], 1e-9);
        checkIsValid(abridge(tables[1], abridgedAges(tables[1].ages).starts()));
    }

    void whatIsMissingIsAStatedGap() {
        Series series = kannistoSeries(110);
        for (int age = 0; age <= 110; ++age) {
            series.deaths(age, 0) = missing;
            series.deaths(age, 2) *= age < 80 ? 1 : 0;
        }
        series.exposure(7, 1) = 0;
        const std::vector<LifeTable> tables = tablesOf(series);
        QCOMPARE(tables[0].gap, "there are no data");
        QCOMPARE(tables[1].gap, "age 7 has no rate");
        VERIFY_CONTAINS(tables[2].gap.c_str(), "no deaths at the oldest ages");
        QVERIFY(std::isnan(tables[1].ex[0]) && std::isnan(tables[1].lx[50]));
        QCOMPARE(lifeTableOf(std::vector{0.1, 0.0}, 0, Sex::Male).gap,
                 "nobody died in the open age group");
    }

    void abridgingKeepsSurvivorsAndExpectancy() {
        const LifeTable single = tablesOf(*smallSample().series[1]).at(0);
        const LifeTable table = abridge(single, abridgedAges(single.ages).starts());
        checkIsValid(table);
        QCOMPARE(table.ages.size(), 24);
        QCOMPARE(table.ages.label(1), "1-4");
        QCOMPARE(table.ex[14], single.ex[65]);
        COMPARE_NEAR(table.dx[14], single.lx[65] - single.lx[70], 1e-7);
        COMPARE_NEAR(table.Lx[14], 5 * single.lx[70] + table.ax[14] * table.dx[14], 1e-6);
    }

    void groupedDataKeepTheirRates() {
        const Series series = *inGroups(smallSample(), 95).series[0];
        const LifeTable table = abridge(tablesOf(series).at(0), series.ages.starts());
        for (int group = 0; series.ages[group] < 80; ++group) {
            COMPARE_NEAR(table.mx[group] / series.rate(group, 0), 1, 1e-9);
        }
    }

    void anyCountsGiveAValidTableOrAGap() {
        QRandomGenerator random(3);
        int valid = 0;
        for (int trial = 0; trial < 200; ++trial) {
            const double size = std::pow(10, 4 * random.generateDouble());
            Series series =
                makeSeries({0, 60 + random.bounded(51)}, {2000, 2000}, size, [&](int age, int) {
                    return std::floor(size * kannistoRate(age) *
                                      std::exp(6 * random.generateDouble() - 3));
                });
            series.sex = static_cast<Sex>(trial % 3);
            if (trial % 2 == 0) {
                series = *inGroups(datasetOf(series), series.ages.range().last / 5 * 5).series[0];
            }
            if (const LifeTable table = tablesOf(series).at(0); table.gap.empty()) {
                checkIsValid(table);
                checkIsValid(abridge(table, abridgedAges(table.ages).starts()));
                ++valid;
            }
        }
        QVERIFY(valid > 150);
    }
};

GRAUNT_SUITE(LifeTableTest);

} // namespace
} // namespace graunt::test

#include "life_table_test.moc"
