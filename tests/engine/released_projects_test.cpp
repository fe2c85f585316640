#include "support/fixtures.h"
#include "support/suite.h"

#include <graunt/project.h>

namespace graunt::test {
namespace {

/// Files that earlier releases saved. Never write them again: they are the promise that such files
/// open. Their population is made up.
class ReleasedProjectsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase() {
        first_ = loadProject(GRAUNT_SOURCE_DIR "/tests/fixtures/version-1.graunt");
    }

    void versionOneHasItsDataAndNotes() {
        QCOMPARE(first_.data.size(), 3U);
        const SavedData& data = first_.data[0];
        QVERIFY(data.name == "Utopia" && data.origin.date == "2026-12-21" &&
                data.data.notices.size() == 1);
        QCOMPARE(data.data.series.at(1)->revised, "01 Jan 2026");
        QVERIFY(first_.data[1].truth && first_.data[1].truth->model.id == "lee-carter");
        QVERIFY(first_.view.year == 2005 && first_.view.basis == LifeBasis::Cohort &&
                first_.shown == 2);

        const SavedAnalysis& analysis = first_.analyses.at(0);
        QCOMPARE(analysis.name, "First & κ");
        QVERIFY(analysis.choices.seed == 7 && analysis.choices.excludedYears == "2003");
        const ChartEdit& edit = analysis.charts.at("overview/fan");
        QVERIFY(edit.title == "Edited" && edit.x.title == "Time" && edit.x.maximum == 2014);
        QVERIFY(edit.y.minimum == 0.001 && !edit.y.maximum && edit.logScale == false);
        QVERIFY(edit.fontSize == 11 && edit.legend == LegendPlace::Right && !edit.subject);
        QCOMPARE(joined(edit.hidden), "Age 60\n");
        QVERIFY(first_.analyses.at(1).earlierChoices && first_.analyses.at(1).tables);
    }

    void versionOneGivesItsNumbers() {
        const QList<CsvRow> expected =
            parseCsv(readFile(GRAUNT_SOURCE_DIR "/tests/fixtures/version-1.csv"));
        QCOMPARE(std::ssize(first_.analyses), expected.size());
        for (qsizetype at = 0; const SavedAnalysis& analysis : first_.analyses) {
            const CsvRow& row = expected[at++];
            if (analysis.isComparison) {
                QCOMPARE(Standings(*analysis.backtest).summary(0, metricIndex("log_score")).value,
                         row["upper_95"].toDouble());
                continue;
            }
            const Results& results = *analysis.results;
            QCOMPARE(QString::fromStdString(results.fit.model.id), row["model"]);
            const double upper =
                estimateRates(results, 0, std::array{AgeYear{60, 2014}})[0].rate.bands[1].upper;
            COMPARE_NEAR(upper / row["upper_95"].toDouble(), 1, 1e-9);
            // It runs the forecaster on, where a network's single precision differs by processor.
            const auto cohort = estimateLife(results, 0, std::array{LifeQuery{.cell = {60, 2013}}},
                                             {.basis = LifeBasis::Cohort});
            const RateSummary& value = cohort[0].value;
            const double saved = row["cohort_expectancy"].toDouble();
            if (results.fit.series[0].data->ages.range().last < 89) {
                // That release closed a table that stops so young with rates that were too low.
                const LifeTable table =
                    estimateLifeTables(results, 0, LifeBasis::Cohort, std::array{1953}).at(0);
                COMPARE_NEAR(table.mx.back(), 0.78, 1e-3);
                QVERIFY(value.mean < saved);
            } else if (row["model"] == "state-space" || row["model"] == "surface") {
                // There their paths depended on the horizon. A cohort now continues the saved
                // paths, and is another sample of the same distribution.
                const double sd = (value.bands[1].upper - value.bands[1].lower) / 3.92;
                COMPARE_NEAR(value.mean, saved,
                             3 * sd * std::sqrt(2.0 / results.forecasts[0]->pathCount()));
            } else {
                COMPARE_NEAR(value.mean, saved, 1e-3);
            }
        }
    }

    void versionOneKeepsTheDefaultsOfItsDay() {
        const Graph graph = loadGraph(GRAUNT_SOURCE_DIR "/tests/fixtures/version-1.graunt");
        Options all;
        for (const Node& node : graph.nodes) {
            if (node.kind == "forecast") {
                all.insert(node.setup.options.begin(), node.setup.options.end());
                const Options own =
                    parseModelSpec(optionOr<std::string>(graph.at(node.inputIds()[0]).setup.options,
                                                         "model", ""))
                        .options;
                all.insert(own.begin(), own.end());
            }
        }
        QCOMPARE(optionOr<std::string>(all, "input", ""), "levels");
        QCOMPARE(optionOr<std::string>(all, "childhood", ""), "tail");
        QCOMPARE(optionOr<std::string>(all, "cohort_pace", ""), "plain");
    }

    void versionTwoOpensWhole() {
        const Graph graph = loadGraph(GRAUNT_SOURCE_DIR "/tests/fixtures/version-2.graunt");
        QCOMPARE(graph.outcomes().size(), 2U);
        const Node& forecast = graph.at(graph.shown);
        QVERIFY(forecast.result && forecast.number == 2);
        QCOMPARE(graph.at(forecast.inputIds().at(0)).number, 1);
        const RateSummary rate =
            estimateRates(*forecast.result->as<Results>(), 0, std::array{AgeYear{70, 2020}})[0]
                .rate;
        COMPARE_NEAR(rate.bands[1].upper / 0.020960763864337047, 1, 1e-9);
    }

private:
    SavedProject first_;
};

GRAUNT_SUITE(ReleasedProjectsTest);

} // namespace
} // namespace graunt::test

#include "released_projects_test.moc"
