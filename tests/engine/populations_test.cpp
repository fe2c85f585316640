#include "support/fixtures.h"
#include "support/shared_data.h"
#include "support/suite.h"

#include <graunt/import.h>

#include <algorithm>

namespace graunt::test {
namespace {

class PopulationsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyPopulationConverges_data() {
        QTest::addColumn<QString>("model");
        for (const char* model : {"lee-carter", "state-space:loadings=affine,dimension=3",
                                  "state-space:loadings=radial,dimension=4",
                                  "state-space:dimension=2,bases=8,centres=trained"}) {
            QTest::newRow(model) << model;
        }
    }

    void everyPopulationConverges() {
        REQUIRE_SHARED_DATA();
        QFETCH(const QString, model);
        const Results results = analyse(importFiles({{sharedPath("hmd").toStdString()}}),
                                        {{.sexes = {Sex::Female, Sex::Male},
                                          .ages = Range{0, 100},
                                          .years = parseRange("1960-")},
                                         parseModelSpec(model.toStdString())});
        QCOMPARE(results.fit.series.size(), 36U);
        for (std::size_t i = 0; i < results.fit.series.size(); ++i) {
            const SeriesFit& fitted = results.fit.series[i];
            const std::string label = fitted.data->label();
            const GaussianMarginals& future = *results.forecasts[i]->marginals();
            QVERIFY2(fitted.termination == Termination::Converged, label.c_str());
            QVERIFY2(allFinite(fitted.logRate.values()) && allFinite(fitted.logRateSd.values()) &&
                         allFinite(future.mean.values()) && allFinite(future.sd.values()),
                     label.c_str());
            for (const Term& term : fitted.terms) {
                QVERIFY2(term.name == "phi" || allFinite(term.estimate), label.c_str());
            }
            for (const Trace& trace : fitted.traces) {
                QVERIFY2(std::ranges::is_sorted(trace.values), label.c_str());
            }
        }
    }
};

GRAUNT_SUITE(PopulationsTest);

} // namespace
} // namespace graunt::test

#include "populations_test.moc"
