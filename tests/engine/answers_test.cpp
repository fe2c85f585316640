#include "scoring/lead_test.h"
#include "support/fixtures.h"
#include "support/suite.h"

#include <graunt/import.h>

#include <cmath>
#include <numeric>
#include <random>

namespace graunt::test {
namespace {

/// Each window's lead is the mean of the independent leads of its test years.
std::vector<WindowLead> simulatedLeads(int windows, int horizon, double trueLead,
                                       std::mt19937& random) {
    std::normal_distribution<double> noise(trueLead);
    std::vector<double> yearly(windows + horizon - 1);
    std::ranges::generate(yearly, [&] { return noise(random); });
    std::vector<WindowLead> leads;
    leads.reserve(windows);
    for (int first = 0; first < windows; ++first) {
        leads.push_back(
            {first,
             std::reduce(yearly.begin() + first, yearly.begin() + first + horizon) / horizon});
    }
    return leads;
}

double shareRejected(int windows, int horizon, int assumedHorizon, double trueLead) {
    constexpr int trials = 2000;
    std::seed_seq seed{windows, horizon};
    std::mt19937 random(seed);
    int rejected = 0;
    for (int trial = 0; trial < trials; ++trial) {
        rejected +=
            testLead(simulatedLeads(windows, horizon, trueLead, random), assumedHorizon).pValue <
                    0.05
                ? 1
                : 0;
    }
    return static_cast<double>(rejected) / trials;
}

/// The numbers behind the sentences and the charts that a reader sees first.
class AnswersTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void withoutOverlapTheTestIsStudents() {
        // Student's own sleep data, for which R's t.test gives t = 4.0621 and p = 0.002833.
        std::vector<WindowLead> leads;
        for (int year = 0; const double gain : {1.2, 2.4, 1.3, 1.3, 0.0, 1.0, 1.8, 0.8, 4.6, 1.4}) {
            leads.push_back({year += 5, gain});
        }
        const LeadTest test = testLead(leads, 5);
        COMPARE_NEAR(test.lead / test.standardError, 4.0621, 1e-4);
        COMPARE_NEAR(test.degreesOfFreedom, 9, 1e-9);
        COMPARE_NEAR(test.pValue, 0.002833, 1e-6);
    }

    void overlappingWindowsDoNotMakeChanceLookReal() {
        for (const auto& [windows, horizon] : {std::pair{11, 10}, {21, 10}, {40, 5}}) {
            const double size = shareRejected(windows, horizon, horizon, 0);
            QVERIFY2(size < 0.065, qPrintable(QString::number(size)));
            QVERIFY(shareRejected(windows, horizon, 1, 0) > 0.3);
        }
        QVERIFY(shareRejected(40, 5, 5, 0.6) > 0.9);
    }

    void aSecondCopyOfEachSeriesAddsNoEvidence() {
        std::seed_seq seed{1};
        std::mt19937 random(seed);
        const std::vector<WindowLead> once = simulatedLeads(20, 5, 0.2, random);
        std::vector<WindowLead> twice = once;
        twice.insert(twice.end(), once.begin(), once.end());
        COMPARE_NEAR(testLead(twice, 5).pValue, testLead(once, 5).pValue, 1e-12);
        QVERIFY(std::isnan(testLead(std::span(once).first(5), 5).pValue));
    }

    void theKeptLifeExpectanciesAreThoseOfThePaths() {
        const Results results = analyseSample("lee-carter");
        const std::vector<LifeQuery> kept{{.cell = {65, 2020}}, {.cell = {50, 2015}}};
        std::vector<LifeQuery> withOthers = kept;
        withOthers.push_back({.cell = {70, 2015}});
        const auto direct = estimateLife(results, 0, withOthers, {.levels = {0.95}});
        for (const std::vector<double>& levels : {std::vector{0.8, 0.95}, {0.95}}) {
            const auto estimates = estimateLife(results, 0, kept, {.levels = levels});
            for (std::size_t at = 0; at < kept.size(); ++at) {
                QVERIFY(estimates[at].value.median == direct[at].value.median &&
                        estimates[at].value.bands.back().lower == direct[at].value.bands[0].lower);
            }
        }
    }

    void aJumpStaysInItsOwnYear() {
        const Series series = makeSeries({60, 69}, {2005, 2021}, 1e6, [](int age, int year) {
            return 1e4 * std::exp(0.1 * age - 0.02 * year) * (year >= 15 ? 1.18 : 1);
        });
        const Grid improvement = improvementOf(series);
        for (const int year : {2016, 2017, 2018, 2019}) {
            COMPARE_NEAR(improvement(5, year - 2005), 2, 0.05);
        }
        QVERIFY(improvement(5, 15) < -10);
    }

    void theSharesOfFactorsDoNotDependOnTheirScale() {
        SeriesFit fit = analyse(sampleData(), {{.sexes = {Sex::Female}}, {"state-space"}, {1, 10}})
                            .fit.series[0];
        const std::vector<FactorShare> shares = factorSharesOf(fit);
        QCOMPARE(shares.size(), 4U);
        QVERIFY(std::ranges::is_sorted(shares, std::greater(), &FactorShare::share));
        COMPARE_NEAR(shares[0].share + shares[1].share + shares[2].share + shares[3].share, 1,
                     1e-12);
        for (Term& term : fit.terms) {
            const double scale = term.component != 4 ? 1 : term.name == "loading" ? 100 : 0.01;
            std::ranges::for_each(term.estimate, [scale](double& value) { value *= scale; });
        }
        COMPARE_NEAR(factorSharesOf(fit)[3].share, shares[3].share, 1e-12);
        COMPARE_NEAR(factorSharesOf(fit)[3].levelSd, 0.01 * shares[3].levelSd, 1e-12);
    }
};

GRAUNT_SUITE(AnswersTest);

} // namespace
} // namespace graunt::test

#include "answers_test.moc"
