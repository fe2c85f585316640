#include "support/fixtures.h"
#include "support/shared_data.h"
#include "support/shell.h"
#include "support/suite.h"
#include "ui/window_driver.h"
#include "widgets/number_box.h"
#include "widgets/spin_boxes.h"

#include <QLineEdit>
#include <QPushButton>

namespace graunt::test {
namespace {

/// What keeps a hurried user from a wrong number.
class DangersTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aButtonAppliesTheRemedyAndUndoTakesItBack() {
        REQUIRE_SHARED_DATA();
        WindowDriver user;
        user.openFile(sharedPath("hmd/USA.Deaths_1x1.txt"));
        user.settle();
        user.choose("dataSex", "Male");
        user.click("fitData");
        user.choose("model", "State space");
        user.type("firstYear", "1962");
        user.type("lastYear", "2021");
        user.settle();
        VERIFY_CONTAINS(user.message("dangers"), "Life expectancy at birth falls");
        VERIFY_CONTAINS(user.chart("fan").figure().warning, "not plausible");
        QCOMPARE(user.get<QPushButton>("dangersAction").text(), "Exclude 2020-2021");

        user.click("dangersAction");
        user.settle();
        QCOMPARE(user.message("dangers") + user.chart("fan").figure().warning, "");
        QCOMPARE(user.get<QLineEdit>("excludedYears").text(), "2020-2021");
        user.trigger("undo");
        user.settle();
        VERIFY_CONTAINS(user.message("dangers"), "not plausible");
    }

    void aDangerFollowsTheResultIntoExports() {
        const Folder folder;
        const ShellRun done =
            shell(folder, "graunt-cli fit --sample --sex male --ages 0-95 --model cbd --paths 50 "
                          "--save p.graunt && graunt p.graunt --export all");
        QVERIFY2(done.status == 0, qPrintable(done.err));
        for (const char* name :
             {"report.html", "1-cbd/summary.json", "1-cbd/charts/overview-fan.csv",
              "1-cbd/charts/overview-fan.svg"}) {
            QVERIFY2(readFile(folder.path("all/") + name).contains("not plausible"), name);
        }
    }

    void everyNumberFieldTakesBothMarks() {
        for (const QLocale::Language language : {QLocale::English, QLocale::German}) {
            for (const char* typed : {"2,5", "2.5"}) {
                const auto type = [&](QAbstractSpinBox& box) {
                    box.setLocale(language);
                    box.selectAll();
                    QTest::keyClicks(&box, typed);
                    QTest::keyClick(&box, Qt::Key_Return);
                };
                ui::DecimalBox rate;
                rate.setSuffix("%");
                type(rate);
                QCOMPARE(rate.value(), 2.5);

                ui::NumberBox option(false);
                option.setLimits({0, 100});
                type(option);
                QCOMPARE(option.value(), 2.5);

                ui::WholeBox age;
                age.setKeyboardTracking(false);
                age.setValue(65);
                type(age);
                QCOMPARE(age.value(), 65);
            }
        }
    }

    void theIndexOfLaterYearsIsDrawnOverItsFan() {
        WindowDriver user;
        user.fitSample();
        user.choose("model", "Lee-Carter");
        user.type("lastYear", "2000");
        user.settle();
        user.openTab("Factors");
        const std::vector<ui::Curve> curves = user.chart("period-index").figure().curves;
        QCOMPARE(curves.back().mark, ui::Mark::HollowPoints);
        QCOMPARE(curves.back().y, heldOutIndex(*user.analysis().results(), 0).estimate);
        QCOMPARE(curves.back().x.size(), 12U);
    }
};

GRAUNT_SUITE(DangersTest);

} // namespace
} // namespace graunt::test

#include "dangers_test.moc"
