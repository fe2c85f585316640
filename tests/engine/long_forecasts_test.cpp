#include "support/fixtures.h"
#include "support/shared_data.h"
#include "support/suite.h"

#include <graunt/import.h>
#include <graunt/life_table.h>

namespace graunt::test {
namespace {

/// The median at birth in the last forecast year.
double finalExpectancy(const Results& results, int series = 0) {
    const int year = results.forecasts[series]->years().range().last;
    return estimateLife(results, series, std::array{LifeQuery{.cell = {0, year}}})[0].value.median;
}

Results forecastOf(const char* code, Selection selection, const std::string& model, int horizon) {
    selection.ages = selection.ages.value_or(Range{0, 100});
    return analyse(sharedPopulation(code), {selection, parseModelSpec(model), {horizon, 200}});
}

/// Decades ahead, where the defaults must not run away.
class LongForecastsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void noYearDependsOnTheHorizon_data() {
        QTest::addColumn<QString>("model");
        for (const ModelInfo& model : models()) {
            QTest::newRow(model.id.c_str()) << model.id.c_str();
        }
        QTest::newRow("bootstrap") << "plat:bootstrap=poisson,replicates=20,link=logit";
    }

    void noYearDependsOnTheHorizon() {
        QFETCH(const QString, model);
        const Results fitted = analyseSample(model.toStdString(), {.years = Range{1988, 2012}});
        const int year = 2016;
        const auto figuresAt = [&](int horizon) {
            const Results results = forecastFrom(fitted, {horizon, 50}, {});
            const std::array queries{LifeQuery{.cell = {65, year}}};
            const RateSummary rate =
                estimateRates(results, 0, std::array{AgeYear{70, year}})[0].rate;
            const RateSummary period = estimateLife(results, 0, queries)[0].value;
            const RateSummary cohort =
                estimateLife(results, 0, queries, {.basis = LifeBasis::Cohort})[0].value;
            return std::array{rate.mean,   rate.bands[1].upper,  period.mean, period.bands[0].lower,
                              cohort.mean, cohort.bands[0].lower};
        };
        const auto shorter = figuresAt(7);
        const auto longer = figuresAt(57);
        for (std::size_t at = 0; at < shorter.size(); ++at) {
            COMPARE_NEAR(longer.at(at) / shorter.at(at), 1, 1e-9);
        }
    }

    void cohortModelsStayNearLeeCarter_data() {
        QTest::addColumn<QString>("model");
        QTest::addColumn<QString>("code");
        for (const char* code : {"ITA", "GBRTENW", "NLD", "ESP", "FRATNP"}) {
            QTest::addRow("plat %s", code) << "plat" << code;
        }
        QTest::newRow("apc") << "apc" << "FRATNP";
    }

    void cohortModelsStayNearLeeCarter() {
        REQUIRE_SHARED_DATA();
        QFETCH(const QString, model);
        QFETCH(const QString, code);
        const auto forecast = [&](const QString& spec) {
            return forecastOf(qPrintable(code), {.sexes = {Sex::Female, Sex::Male}},
                              spec.toStdString(), 50);
        };
        const Results steady = forecast(model);
        const Results simple = forecast("lee-carter");
        COMPARE_NEAR(finalExpectancy(steady, 0), finalExpectancy(simple, 0), 4);
        QVERIFY(finalExpectancy(steady, 0) > finalExpectancy(steady, 1));
        QVERIFY(hasDanger(forecast(model + ":cohort_pace=plain").notices));
    }

    void renshawHabermansYoungestCohortIsMortal() {
        REQUIRE_SHARED_DATA();
        const auto cohortOf = [](const std::string& model) {
            const Results results =
                forecastOf("ITA", {.sexes = {Sex::Female}, .years = Range{1963, 2022}}, model, 30);
            return estimateLife(results, 0, std::array{LifeQuery{.cell = {0, 2022}}},
                                {.basis = LifeBasis::Cohort})[0]
                .value.median;
        };
        COMPARE_NEAR(cohortOf("renshaw-haberman"), cohortOf("lee-carter"), 3);
    }

    void aTableThatStopsAt79IsClosedSoberly() {
        REQUIRE_SHARED_DATA();
        const auto upTo = [](int age) {
            return forecastOf(
                "SWE", {.sexes = {Sex::Female}, .ages = Range{0, age}, .years = Range{1965, 2024}},
                "lee-carter", 50);
        };
        COMPARE_NEAR(finalExpectancy(upTo(79)), finalExpectancy(upTo(100)), 1);
        VERIFY_CONTAINS(QString::fromStdString(closureOf(Axis(Range{0, 79}), true)),
                        "from the rate at age 79 to a rate of 0.78 at age 110");
        VERIFY_CONTAINS(QString::fromStdString(closureOf(Axis(Range{0, 100}), true)), "86-100");
    }

    void theBaggedNetworkIsStableOnSteps() {
        REQUIRE_SHARED_DATA();
        const auto forecast = [](const std::string& model) {
            return forecastOf("AUS", {.sexes = {Sex::Male}, .years = Range{1960, 2000}}, model, 50);
        };
        const double simple = finalExpectancy(forecast("lee-carter"));
        const double bagged = finalExpectancy(forecast("lstm-bagged:replicates=40"));
        const double single = finalExpectancy(forecast("lstm-bagged:replicates=40,centre=single"));
        COMPARE_NEAR(bagged, simple, 2);
        COMPARE_NEAR(single, simple, 2);
        QVERIFY(single != bagged);
    }

    void childrenOfTheMixtureKeepDying() {
        REQUIRE_SHARED_DATA();
        const auto forecast = [](const std::string& childhood) {
            return forecastOf(
                "SWE", {.sexes = {Sex::Female}, .ages = Range{0, 110}, .years = Range{1997, 2016}},
                "dysm:draws=200,thinning=1,childhood=" + childhood, 30);
        };
        const std::array cell{AgeYear{5, 2046}};
        const Band band = estimateRates(forecast("background"), 0, cell)[0].rate.bands[1];
        QVERIFY(band.lower > 1e-6 && band.upper < 1e-3);
        const Notices paper = forecast("tail").notices;
        QVERIFY(std::ranges::any_of(paper, [](const Notice& notice) {
            return notice.severity == Severity::Danger && notice.remedy &&
                   notice.remedy->title.find("childhood=background") != std::string::npos;
        }));
    }

    void theHeldOutIndexIsTheOneThatMadeTheDeaths() {
        const auto indexOf = [](int year) { return -0.02 * year + 0.05 * std::sin(year); };
        const Dataset data =
            datasetOf(makeSeries({60, 69}, {2000, 2019}, 1e7, [&](int age, int year) {
                return 1e5 * std::exp(0.1 * age + indexOf(year));
            }));
        const Results results = analyse(data, {{.years = Range{2000, 2014}}, {"lee-carter"}, {8}});
        const Term heldOut = heldOutIndex(results, 0);
        QCOMPARE(heldOut.index, std::vector({2015, 2016, 2017, 2018, 2019}));
        const double last = findTerm(results.fit.series[0].terms, "kappa").estimate.back();
        for (int ahead = 1; ahead <= 5; ++ahead) {
            // Each of the ten ages has a tenth of the index.
            COMPARE_NEAR(heldOut.estimate[ahead - 1] - last,
                         10 * (indexOf(14 + ahead) - indexOf(14)), 1e-5);
        }
        QVERIFY(
            heldOutIndex(analyse(data, {{.years = Range{2000, 2014}}, {"cbd"}}), 0).index.empty());
    }
};

GRAUNT_SUITE(LongForecastsTest);

} // namespace
} // namespace graunt::test

#include "long_forecasts_test.moc"
