#include "support/fixtures.h"
#include "support/shared_data.h"
#include "support/suite.h"
#include "ui/window_driver.h"

#include <graunt/import.h>

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QTableView>

namespace graunt::test {
namespace {

using ui::Comparison;
using ui::Mark;

const Comparison& comparisonOf(WindowDriver& user) {
    return *user.project().comparisons().back();
}

/// On the sample's older ages, with no models yet.
void startEmpty(WindowDriver& user) {
    user.click("startSample");
    user.type("firstAge", "60");
    user.trigger("newComparison");
    while (!comparisonOf(user).choices().models.empty()) {
        user.click("removeModel");
    }
}

void addModel(WindowDriver& user, const QString& title,
              const std::function<void()>& setOptions = {}) {
    WindowDriver::answer([&] { user.click("addModel"); }, {[&](QDialog& dialog) {
                             user.choose("model", title);
                             if (setOptions) {
                                 setOptions();
                             }
                             dialog.accept();
                         }});
}

QStringList column(WindowDriver& user, int index) {
    const QAbstractItemModel& table = *user.get<QTableView>("leaderboard").model();
    QStringList cells;
    for (int row = 0; row < table.rowCount(); ++row) {
        cells.append(table.index(row, index).data().toString());
    }
    return cells;
}

class ComparisonTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void thePapersTableCanBeSetUpByClicking() {
        REQUIRE_SHARED_DATA();
        WindowDriver user;
        user.openFile(sharedPath("sweden-2022/deathsSweHMD.txt"));
        user.settle();
        user.choose("dataSex", "Male");
        user.trigger("newComparison");
        for (int model = 0; model < 3; ++model) {
            user.click("removeModel");
        }
        for (const char* title : {"Lee-Carter", "Plat"}) {
            addModel(user, title, [&] {
                user.click("drift_uncertainty");
                user.click("advanced");
                user.get<QDoubleSpinBox>("clip").setValue(3);
            });
        }
        addModel(user, "State space", [&] {
            user.choose("loadings", "Affine");
            user.get<QDoubleSpinBox>("dimension").setValue(3);
        });
        addModel(user, "State space");
        user.type("firstYear", "1931");
        user.type("lastYear", "2021");
        user.type("trainingYears", "60");
        QCOMPARE(user.get<QLabel>("windows").text(), "22 windows, from 1931-1952");
        user.click("runComparison");
        user.settle();
        QCOMPARE(column(user, 2), QStringList({"−434.0", "−440.6", "−476.1", "−581.9"}));

        user.click("useSettings");
        user.settle();
        QCOMPARE(toString(user.analysis().choices().model), "state-space");
        VERIFY_CONTAINS(user.summary(), "Sweden, male · ages 0-100 · fitted to 1962-2021");
    }

    void aRangeOfOneOptionIsCharted() {
        WindowDriver user;
        startEmpty(user);
        addModel(user, "State space", [&] {
            user.choose("variedOption", "Factors");
            user.get<QLineEdit>("variedValues").setText("1-3");
        });
        addModel(user, "Cairns-Blake-Dowd");
        user.click("bothSexes");
        user.type("step", "4");
        user.click("runComparison");
        user.settle();
        const Backtest& backtest = *comparisonOf(user).results();
        user.openTab("Options");
        const ui::Curve line =
            user.chart("log-score-by-dimension-state-space").figure().curves.at(0);
        QCOMPARE(line.x, (std::vector{1.0, 2.0, 3.0}));
        QCOMPARE(line.y[1], Standings(backtest).summary(1, 0).value);

        user.openTab("Scores");
        user.choose("metric", "RMSE");
        user.choose("relativeTo", "Cairns-Blake-Dowd");
        user.click("quartiles");
        user.choose("series", "Denmark, male");
        QTRY_VERIFY(user.summary().startsWith("Denmark, male"));
        const ui::Figure& figure = user.chart("rmse-log-rate-by-horizon").figure();
        const ScoreSummary expected =
            Standings(backtest, 1)
                .summary(0, metricIndex("rmse_log_rate"), {ScoreSlice::By::Horizon, 4}, 3);
        QCOMPARE(figure.y.title, "RMSE, ratio");
        QCOMPARE(figure.curves.at(0).y.at(3), expected.median);
        QCOMPARE(figure.curves.at(1).upper.at(3), expected.upperQuartile);

        for (const QString tab : {"Leaderboard", "Scores", "Options", "Coverage", "Forecasts"}) {
            user.openTab(tab);
            QVERIFY(!user.chartIds().isEmpty());
            for (const QString& id : user.chartIds()) {
                QVERIFY2(!user.chart(id).chartLayout().legend.empty(), qPrintable(id));
            }
        }
        QCOMPARE(std::ranges::count(user.chart("forecasts-age-80").figure().curves,
                                    Mark::DashedLine, &ui::Curve::mark),
                 4);

        const Folder folder;
        WindowDriver::answer([&] { user.trigger("exportTables"); },
                             {WindowDriver::choosePath(folder.path())},
                             WindowDriver::Progress::Ignored);
        user.settle();
        QCOMPARE(parseCsv(readFile(folder.path("quartiles.csv"))).at(0)["relative_to"], "cbd");

        user.openTab("Leaderboard");
        user.click("useSettings");
        QCOMPARE(user.analysis().dataTitle(), "Denmark, male");
    }

    void theLeaderboardSortsAndShowsFailures() {
        WindowDriver user;
        startEmpty(user);
        user.click("runComparison");
        VERIFY_CONTAINS(user.message("fitError"), "from 1 to 100 models");
        for (const char* title : {"Li-Lee", "Random walk", "Age-period-cohort"}) {
            addModel(user, title);
        }
        user.click("runComparison");
        user.settle();
        VERIFY_CONTAINS(user.message("warnings"), "li-lee failed in 11 of 11 windows");
        QCOMPARE(column(user, 1).back(), "Li-Lee");
        QCOMPARE(column(user, 0), QStringList({"1", "2", ""}));

        auto& board = user.get<QTableView>("leaderboard");
        const QHeaderView& header = *board.horizontalHeader();
        for (const int section : {2, 2, 1}) {
            QCOMPARE(column(user, 1).back(), "Li-Lee");
            QTest::mouseClick(header.viewport(), Qt::LeftButton, {},
                              {header.sectionViewportPosition(section) + 20, 8});
        }
        QCOMPARE(column(user, 1), QStringList({"Age-period-cohort", "Li-Lee", "Random walk"}));
        board.selectRow(2);
        user.click("useSettings");
        QCOMPARE(user.analysis().modelTitle(), "Random walk");
    }

    void resultsAppearAsTheyFinishAndOutliveCancel() {
        WindowDriver user;
        startEmpty(user);
        addModel(user, "Plat", [&] { user.choose("bootstrap", "Poisson deaths"); });
        user.type("trainingYears", "10");
        user.type("horizon", "2");
        user.click("bothSexes");
        user.click("runComparison");
        QTRY_VERIFY_WITH_TIMEOUT(column(user, 0) == QStringList{"1"}, 120'000);
        user.click("cancel");
        user.settle();
        QCOMPARE(comparisonOf(user).status(), Comparison::Status::Cancelled);
        VERIFY_CONTAINS(user.summary(), "Cancelled after");
        const ui::Figure& figure = user.chart("log-score-by-horizon").figure();
        QCOMPARE(figure.curves.at(0).y.size(), 2U);
        QVERIFY(!figure.warning.isEmpty());

        user.click("runComparison");
        user.trigger("remove");
        user.settle();
        QVERIFY(user.project().comparisons().empty());
    }
};

GRAUNT_SUITE(ComparisonTest);

} // namespace
} // namespace graunt::test

#include "comparison_test.moc"
