#include "figure/edits.h"
#include "support/fixtures.h"
#include "support/shared_data.h"
#include "support/suite.h"
#include "ui/window_driver.h"

#include <graunt/import.h>

#include <QAbstractButton>
#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>

#include <algorithm>

namespace graunt::test {
namespace {

using ui::Curve;
using ui::Mark;

const Curve& firstOf(const ui::Figure& figure, Mark mark) {
    return figure.curves.at(std::ranges::find(figure.curves, mark, &Curve::mark) -
                            figure.curves.begin());
}

/// The choices of the established models, made through the real widgets.
class EstablishedModelsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aBootstrapGivesEveryTermBandsOnOneScaleWithItsForecast() {
        WindowDriver user;
        user.fitSample();
        user.type("firstAge", "60");
        user.choose("model", "Plat");
        QVERIFY(user.findVisible("replicates") == nullptr);
        user.choose("bootstrap", "Residuals");
        user.type("replicates", "30");
        user.choose("period", "ARIMA");
        user.type("period_q", "1");
        user.settle();
        VERIFY_CONTAINS(user.summary(), "AIC");
        user.openTab("Factors");
        QCOMPARE(user.chartIds().size(), 5);
        for (const QString& id : user.chartIds()) {
            const ui::Figure& figure = user.chart(id).figure();
            const Curve& band = firstOf(figure, Mark::Band);
            QVERIFY2(band.upper.at(5) > band.y.at(5), qPrintable(id));
            if (figure.x.key != "age") {
                QCOMPARE(firstOf(figure, Mark::DashedLine).x.front(),
                         firstOf(figure, Mark::Line).x.back() + 1);
            }
        }
        const ui::Figure first = user.chart(user.chartIds().front()).figure();
        QCOMPARE(firstOf(first, Mark::Line).legend, "κ1: ARIMA(1,1,1) with drift");

        user.type("seed", "2");
        user.settle();
        const ui::Figure& reseeded = user.chart(first.id).figure();
        QVERIFY(firstOf(reseeded, Mark::Line) == firstOf(first, Mark::Line));
        QVERIFY(firstOf(reseeded, Mark::Band) != firstOf(first, Mark::Band));
    }

    void aCoherentModelTakesBothSexes() {
        WindowDriver user;
        user.fitSample();
        user.type("firstAge", "60");
        QCOMPARE(user.get<QComboBox>("sex").currentText(), "Female");
        user.choose("model", "Li-Lee");
        user.settle();
        VERIFY_CONTAINS(user.summary(), "Denmark, female");
        user.choose("series", "Denmark, male");
        QTRY_VERIFY(user.summary().contains("Denmark, male"));
        user.openTab("Together");
        user.settle();
        QCOMPARE(ui::legendOf(user.chart("together-life-expectancy").figure()),
                 (QStringList{"Female", "Male"}));

        const Results expected = analyse(
            sampleData(), {{.sexes = {Sex::Female, Sex::Male}, .ages = Range{60, 99}}, {"li-lee"}});
        const std::vector cell{AgeYear{60, 2042}};
        QCOMPARE(firstOf(user.chart("together-ratios").figure(), Mark::DashedLine).y.back(),
                 estimateRates(expected, 1, cell)[0].rate.median /
                     estimateRates(expected, 0, cell)[0].rate.median);

        user.choose("sex", "Female");
        user.settle();
        VERIFY_CONTAINS(user.message("fitError"), "Select both sexes, or more populations");
    }

    void aCoherentModelTakesOtherPopulations() {
        WindowDriver user;
        user.fitSample();
        Series twin = *sampleData().find("DNK", Sex::Female);
        twin.deaths(70, 10) += 1;
        const int other = user.project().addData(datasetOf(twin));
        user.selectInProject("data", 0);
        user.trigger("new-hyndman-ullah");
        user.type("firstAge", "60");
        user.click("product_ratio");
        user.get<QListWidget>("partners").item(1)->setCheckState(Qt::Checked);
        user.settle();
        VERIFY_CONTAINS(user.message("fitError"), "Denmark (2) have no male column");
        user.choose("sex", "Female");
        user.settle();
        QCOMPARE(user.get<QComboBox>("series").itemText(1), "Denmark (2), female");
        QCOMPARE(user.analysis().draft().data.title(), "Denmark and 1 more, female");

        user.project().remove(other);
        QCOMPARE(user.nodes("forecast").size(), 1U);
    }

    void lossCurvesAreDrawnWhileNetworksTrain() {
        WindowDriver user;
        user.fitSample();
        user.choose("model", "LSTM ensemble");
        user.settle();
        user.openTab("Factors");
        const ui::Figure& fan = user.chart("period-index").figure();
        QCOMPARE(std::ranges::count(fan.curves, Mark::DashedLine, &Curve::mark), 2);
        QVERIFY(user.chartIds().contains("years-held-out-for-validation"));

        user.openTab("Fit");
        const ui::Figure loss = user.chart("loss").figure();
        QCOMPARE(std::ranges::count(loss.curves, Mark::Line, &Curve::mark), 2);
        QCOMPARE(std::ranges::count(loss.curves, Mark::Band, &Curve::mark), 2);
        VERIFY_CONTAINS(loss.marker.value_or(ui::Marker()).label, "Chosen epoch");
        user.type("members", "200");
        QTRY_VERIFY_WITH_TIMEOUT(user.chartIds() == QStringList{"loss"}, 60'000);
        QCOMPARE(user.analysis().status(), ui::Status::Running);
        QCOMPARE(ui::legendOf(user.chart("loss").figure()).size(), 2);
        user.click("cancel");
        user.settle();
        QVERIFY(user.chartIds().contains("rate-surface"));
    }

    void oneClickExcludesThePandemic() {
        REQUIRE_SHARED_DATA();
        WindowDriver user;
        user.openFile(sharedPath("hmd/SWE.Deaths_1x1.txt"));
        user.settle();
        user.trigger("new-lee-carter");
        user.type("excludedYears", "1990");
        user.click("excludePandemic");
        user.settle();
        VERIFY_CONTAINS(user.summary(), "without 1990, 2020-2021");
        user.click("excludePandemic");
        QCOMPARE(user.get<QLineEdit>("excludedYears").text(), "1990");
        user.type("excludedYears", "2019-2022");
        QVERIFY(user.get<QCheckBox>("excludePandemic").isChecked());
    }
};

GRAUNT_SUITE(EstablishedModelsTest);

} // namespace
} // namespace graunt::test

#include "established_models_test.moc"
