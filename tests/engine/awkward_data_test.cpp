#include "support/fixtures.h"
#include "support/shared_data.h"
#include "support/suite.h"
#include "support/tables.h"

#include <graunt/error.h>
#include <graunt/import.h>
#include <graunt/life_table.h>

#include <cmath>

namespace graunt::test {
namespace {

/// Each registered model as it comes, and the variants that take other routes through the code.
std::vector<ModelSpec> variants() {
    std::vector<ModelSpec> all;
    for (const ModelInfo& model : models()) {
        all.push_back(quickSpec(model.id));
    }
    for (const char* spec :
         {"plat:reduced=true,link=logit,period=auto,cohort=auto", "lee-carter-svd:adjust=e0",
          "lee-carter:link=logit,bootstrap=residual,replicates=20,jump_off=observed",
          "hyndman-ullah:product_ratio=true"}) {
        all.push_back(parseModelSpec(spec));
    }
    return all;
}

Results analyseBothSexes(const Dataset& data, const ModelSpec& model, Selection selection) {
    selection.sexes = {Sex::Female, Sex::Male};
    return analyse(data, {selection, model, {.horizon = 10, .paths = 100}});
}

void checkFinite(const Results& results) {
    const QByteArray model = toString(results.fit.model).c_str();
    QVERIFY2(results.fit.converged() || results.fit.series[0].posterior, model);
    for (int series = 0; series < 2; ++series) {
        const Series& data = *results.fit.series[series].data;
        const AgeYear last{data.ages[0], estimatedYears(results, series).back()};
        QVERIFY2(allFinite(results.forecasts[series]->path(0).values()), model);
        const LifeEstimate life =
            estimateLife(results, series, std::vector{LifeQuery{.cell = last}})[0];
        QVERIFY2(life.value.median > 0 && life.value.median < 110, model);
    }
}

/// Every model on real data with zeros, gaps, groups or no counts.
class AwkwardDataTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void init() { REQUIRE_SHARED_DATA(); }

    void smallPopulationsFit() {
        for (const char* code : {"ISL", "LUX"}) {
            const Dataset data = sharedPopulation(code);
            for (const ModelSpec& model : variants()) {
                checkFinite(analyseBothSexes(data, model,
                                             {.ages = Range{0, 100}, .years = Range{1960, 2019}}));
            }
        }
    }

    void belgiumFitsAcrossTheWar() {
        const Dataset data = sharedPopulation("BEL");
        for (const ModelSpec& model : variants()) {
            const Results results =
                analyseBothSexes(data, model, {.ages = Range{0, 95}, .years = Range{1895, 1935}});
            checkFinite(results);
            VERIFY_CONTAINS(joined(results.warnings), "no data for 1914-1918");
            const int clipped = modelInfo(model.id).needs.singleAges ? 12 : 0;
            QCOMPARE(results.fit.series[0].statistics.cellsWithoutWeight, 5 * 96 + clipped);
        }
    }

    void fiveYearGroupsFitUnlessThereAreCohorts() {
        const Dataset data = importPaths({sharedPath("forms/grouped_Deaths_5x1_EST.txt"),
                                          sharedPath("forms/grouped_Exposures_5x1_EST.txt")});
        for (const ModelSpec& model : variants()) {
            const auto run = [&] {
                checkFinite(analyseBothSexes(data, model, {.ages = Range{0, 99}}));
            };
            if (modelInfo(model.id).needs.singleAges) {
                VERIFY_CONTAINS(errorOf<InputError>(run), "needs equal age and year steps");
            } else {
                run();
            }
        }
    }

    void ratesAloneFitUnlessCountsAreNeeded() {
        const Dataset data = importPaths({sharedPath("forms/Mx_1x1_SWE.txt")});
        const Range years = data.series[0]->years.range();
        const Selection recent{.ages = Range{0, 100}, .years = Range{years.last - 19, years.last}};
        for (const ModelSpec& model : variants()) {
            if (modelInfo(model.id).needs.counts) {
                VERIFY_CONTAINS(errorOf<InputError>([&] { analyseBothSexes(data, model, recent); }),
                                "are rates alone");
                continue;
            }
            const Results results = analyseBothSexes(data, model, recent);
            checkFinite(results);
            QVERIFY(!results.fit.statistics.deviance && !results.fit.statistics.bic);
            const SeriesFit& fitted = results.fit.series[0];
            COMPARE_NEAR(fitted.logRate(80, 10), std::log(fitted.data->rate(80, 10)), 0.15);
        }
    }

    void renshawHabermanConvergesOnEveryPopulation() {
        const Fit fitted =
            fit(select(importPaths({sharedPath("hmd")}), {.sexes = {Sex::Female, Sex::Male},
                                                          .ages = Range{50, 89},
                                                          .years = parseRange("1960-")}),
                {"renshaw-haberman"});
        QCOMPARE(fitted.series.size(), 36U);
        QVERIFY2(fitted.converged(), qPrintable(joined(fitted.warnings)));
        const QString cancelling = ", male: The period and cohort terms have large trends";
        VERIFY_CONTAINS(joined(fitted.warnings), "Sweden" + cancelling);
        QVERIFY(!joined(fitted.warnings).contains("Australia" + cancelling));
    }

    void renshawHabermanSaysWhenItDoesNot() {
        const Fit fitted = fit(
            select(sharedPopulation("LUX"), {.sexes = {Sex::Female}, .years = parseRange("1960-")}),
            parseModelSpec("renshaw-haberman:bootstrap=poisson"));
        QCOMPARE(fitted.termination, Termination::IterationLimit);
        VERIFY_CONTAINS(joined(fitted.warnings), "did not converge");
        VERIFY_CONTAINS(joined(fitted.warnings), "was not run");
    }
};

GRAUNT_SUITE(AwkwardDataTest);

} // namespace
} // namespace graunt::test

#include "awkward_data_test.moc"
