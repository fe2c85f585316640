#include "figure/edits.h"
#include "support/fixtures.h"
#include "support/shared_data.h"
#include "support/suite.h"
#include "ui/window_driver.h"
#include "widgets/appearance.h"

#include <QCheckBox>
#include <QComboBox>
#include <QListWidget>
#include <QScrollBar>
#include <QSlider>
#include <QTableView>
#include <QTreeWidget>

#include <cmath>

namespace graunt::test {
namespace {

std::map<QString, int> coloursOfPopulations(const ui::Figure& figure) {
    std::map<QString, int> colours;
    for (const ui::Curve& curve : figure.curves) {
        colours[curve.population] = curve.colour;
    }
    return colours;
}

/// What the window chooses, remembers and shows for a user in a hurry.
class DefaultsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theChosenSexesAreTheFittedOnes() {
        const WindowDriver user;
        user.fitSample();
        for (const auto& [title, sexes] : {std::pair{"Male", std::vector{Sex::Male}},
                                           {"Female and male", {Sex::Female, Sex::Male}}}) {
            user.selectInProject("data", 0);
            user.choose("dataSex", title);
            user.click("fitData");
            QCOMPARE(user.analysis().model().id, "surface");
            QCOMPARE(user.analysis().draft().data.sexes, sexes);
            QCOMPARE(user.get<QComboBox>("sex").currentText(), title);
        }
    }

    void theUsualBacktestHasTheRecommendedModelAndCalmYears() {
        REQUIRE_SHARED_DATA();
        WindowDriver user;
        user.openFile(sharedPath("hmd/FRATNP.Deaths_1x1.txt"));
        user.click("job-new-backtest");
        const ui::Draft calm = user.analysis("backtest").draft();
        QVERIFY(calm.data.years == (Range{1950, 2019}));
        QCOMPARE(repeatedValues(calm.options.at("model")),
                 (std::vector<std::string>{"surface", "lee-carter", "plat"}));

        // A forecast that follows it still starts from the latest year.
        user.click("job-new-fit");
        QCOMPARE(user.analysis().draft().data.years.last, 2023);
        user.type("firstYear", "1900");
        user.type("lastYear", "1948");
        user.click("job-new-backtest");
        QCOMPARE(user.analysis("backtest").draft().data.excludedYears, "1914-1919, 1939-1945");
    }

    void overlaysAndTheirColoursStayAndAreSaved() {
        REQUIRE_SHARED_DATA();
        const Folder folder;
        WindowDriver user;
        for (const QString code : {"ITA", "JPN", "ESP", "USA"}) {
            user.openFile(sharedPath("hmd/" + code + ".Deaths_1x1.txt"));
        }
        for (const int row : {2, 0, 1}) {
            user.get<QListWidget>("overlays").item(row)->setCheckState(Qt::Checked);
        }
        const auto colours = coloursOfPopulations(user.chart("rates-by-age").figure());
        QCOMPARE(colours.size(), 4U);
        user.selectInProject("data", 0);
        user.get<QListWidget>("overlays").item(0)->setCheckState(Qt::Checked);
        for (const auto& [name, colour] :
             coloursOfPopulations(user.chart("rates-by-age").figure())) {
            QCOMPARE(colour, colours.at(name));
        }
        user.selectInProject("data", 3);
        QCOMPARE(coloursOfPopulations(user.chart("rates-by-age").figure()), colours);
        user.saveAs(folder.path("p.graunt"));
        WindowDriver other;
        other.openFile(folder.path("p.graunt"));
        QCOMPARE(coloursOfPopulations(other.chart("rates-by-age").figure()), colours);
    }

    void noTwoRowsOfTheListLookAlike() {
        WindowDriver user;
        user.fitSample();
        user.trigger("duplicate");
        user.type("dimension", "2");
        user.trigger("duplicate");
        user.type("firstAge", "60");
        user.settle();
        QSet<QString> details;
        for (const QTreeWidgetItem* row : user.get<QTreeWidget>("project").findItems(
                 "State space", Qt::MatchContains | Qt::MatchRecursive)) {
            details.insert(row->text(0).section('\n', 1));
        }
        QCOMPARE(details.size(), 3);
    }

    void factorsAreComparableAndFollowTheYear() {
        WindowDriver user;
        user.fitSample();
        user.settle();
        user.openTab("Factors");
        const ui::Figure loadings = user.chart("factor-loadings").figure();
        const auto sizeAt80 = [&](int factor) {
            return std::abs(loadings.curves.at(factor).y.at(80));
        };
        QVERIFY(sizeAt80(0) > 3 * sizeAt80(3));
        VERIFY_CONTAINS(ui::legendOf(loadings).at(3), "%)");
        for (const auto& [tab, moving, marked] :
             {std::tuple{"Factors", "factor-effects", "latent-levels"},
              {"Forecast", "rates-by-age", "fan"}}) {
            user.openTab(tab);
            for (const int year : {1990, 2030}) {
                user.get<QSlider>("year").setValue(year);
                VERIFY_CONTAINS(user.chart(moving).figure().title, QString::number(year));
                QVERIFY(user.chart(marked).markedYear() == year);
            }
        }
    }

    void theLeaderboardKeepsItsNamesInView() {
        WindowDriver user;
        user.fitSample();
        user.type("firstAge", "90");
        user.trigger("new-backtest");
        user.settle();
        auto& board = user.get<QTableView>("leaderboard");
        QVERIFY(board.horizontalScrollBar()->maximum() > 0);
        board.horizontalScrollBar()->setValue(board.horizontalScrollBar()->maximum());
        const auto& names = user.get<QTableView>("frozenColumns");
        QVERIFY(names.viewport()->rect().contains(
            names.visualRect(board.model()->index(0, 1)).center()));
    }

    void theKeysWorkOnTheStartPageAndInTextFields() {
        WindowDriver user;
        user.window().activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&user.window()));
        QCOMPARE(user.window().focusWidget()->objectName(), "startSample");
        QTest::keyClick(user.window().focusWidget(), Qt::Key_Return);
        user.settle();
        QVERIFY(user.chartIds().contains("fan"));
        // On X11, a text field takes Ctrl+E for the End key unless it is kept from it.
        QKeyEvent claim(QEvent::ShortcutOverride, Qt::Key_E, Qt::ControlModifier);
        claim.ignore();
        QVERIFY(QCoreApplication::sendEvent(&user.get<QWidget>("excludedYears"), &claim) &&
                !claim.isAccepted());
        user.get<QWidget>("excludedYears").setFocus();
        WindowDriver::answer(
            [&] { QTest::keyClick(user.window().windowHandle(), Qt::Key_E, Qt::ControlModifier); },
            {&QDialog::reject});
    }

    void anUntickedBoxShowsInBothThemes() {
        for (const ui::Theme theme : {ui::Theme::Dark, ui::Theme::Light, ui::Theme::System}) {
            ui::setTheme(theme);
            QCheckBox box;
            const QImage image = box.grab().toImage();
            int contrast = 0;
            for (int x = 0; x < image.width(); ++x) {
                contrast = std::max(contrast,
                                    std::abs(image.pixelColor(x, image.height() / 2).lightness() -
                                             box.palette().color(QPalette::Window).lightness()));
            }
            QVERIFY2(contrast > 70, qPrintable(QString::number(contrast)));
        }
    }
};

GRAUNT_SUITE(DefaultsTest);

} // namespace
} // namespace graunt::test

#include "defaults_test.moc"
