#include "compose/figure_editor.h"
#include "figure/edits.h"
#include "support/shared_data.h"
#include "support/shell.h"
#include "support/suite.h"
#include "support/workbooks.h"
#include "ui/window_driver.h"

#include <QComboBox>
#include <QDir>
#include <QLineEdit>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QScrollBar>
#include <QSlider>
#include <QTableView>
#include <QTextBrowser>

#include <cmath>

namespace graunt::test {
namespace {

ui::Composite shownFigure(WindowDriver& user) {
    user.settle();
    return user.get<ui::FigureEditor>("figureEditor").figure();
}

void saveFigure(WindowDriver& user, const QString& path) {
    user.settle();
    WindowDriver::answer(
        [&] {
            WindowDriver::pick(user.get<QWidget>("exportFigure"),
                               "figure-" + QFileInfo(path).suffix());
        },
        {WindowDriver::choosePath(path)});
}

ReadWorkbook savedWorkbook(WindowDriver& user, const std::function<void()>& save) {
    const Folder folder;
    user.settle();
    WindowDriver::answer(save, {WindowDriver::choosePath(folder.path("w.xlsx"))});
    return readWorkbook(folder.path("w.xlsx"));
}

void write(WindowDriver& user, const QString& field, const QString& text) {
    auto& edit = user.get<QPlainTextEdit>(field);
    edit.selectAll();
    edit.insertPlainText(text);
}

QString reportText(WindowDriver& user) {
    user.trigger("report");
    user.settle();
    return user.get<QTextBrowser>("reportPreview").toPlainText();
}

void fitOlderDanes(WindowDriver& user) {
    user.fitSample();
    user.choose("model", "Lee-Carter");
    user.type("firstAge", "60");
    user.choose("sex", "Female and male");
    user.settle();
}

/// From data to the figures, tables, workbooks and reports that a user hands over.
class HandingOverTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aFigureOfSixCountriesAndAWorkbookOfQComeBackUnchanged() {
        REQUIRE_SHARED_DATA();
        const Folder folder;
        WindowDriver user;
        for (const QString code : {"FRATNP", "ITA", "JPN", "ESP", "USA", "SWE"}) {
            user.openFile(sharedPath("hmd/" + code + ".Deaths_1x1.txt"));
        }
        user.choose("dataSex", "Female");
        WindowDriver::pick(user.get<QWidget>("job-new-fit"), "new-lee-carter");
        user.type("firstYear", "1980");
        user.type("lastYear", "2019");
        user.type("until", "2070");
        user.click("allPopulations");
        user.keep("life-expectancy", "keepEachSeries");
        write(user, "figureTitle", "Women's life expectancy <to 2070>");
        write(user, "figureSource", "Source: Human Mortality Database");
        user.choose("journalWidth", "1½ columns");
        WindowDriver::editChart(user.get<QWidget>("editPanel"), [](const QDialog& dialog) {
            QListWidgetItem& median = *dialog.findChild<QListWidget*>("shownSeries")
                                           ->findItems("Median forecast", Qt::MatchExactly)
                                           .at(0);
            median.setText("Projection");
            median.setData(Qt::DecorationRole, QColor("#aa0000"));
        });
        const ui::Composite figure = shownFigure(user);
        QCOMPARE(figure.panels.size(), 6U);
        QVERIFY(figure.hasOneX && figure.hasOneY && figure.hasOneLegend);
        QCOMPARE(figure.panels[0].title, "(a) Sweden, female");
        QVERIFY(ui::legendOf(figure.panels[5]).contains("Projection"));
        for (const QString name : {"before.png", "before.svg", "before.csv"}) {
            saveFigure(user, folder.path(name));
        }
        QCOMPARE(QImage(folder.path("before.png")).width(), qRound(12 / 2.54 * 300));
        QVERIFY(readFile(folder.path("before.svg")).contains("#aa0000"));

        // The controls move on, and the figure does not.
        user.selectInProject("forecast", 0);
        user.choose("levels", "68% (±1 sd)");
        user.choose("series", "Japan, female");
        VERIFY_CONTAINS(user.headline(), "for females in Japan is forecast to rise");
        const ReadWorkbook workbook = savedWorkbook(user, [&] { user.trigger("exportWorkbook"); });
        const SheetCells q = workbook.sheets["q JPN female"];
        QCOMPARE(q.size(), 112);
        QCOMPARE(q[0].back().toInt(), 2070);
        const Results& results = *user.analysis().results();
        const auto japan = std::ranges::find(results.fit.series, "JPN", [](const SeriesFit& one) {
            return one.data->population.code;
        });
        const double m =
            estimateRates(results, static_cast<int>(japan - results.fit.series.begin()),
                          std::vector{AgeYear{65, 2070}})[0]
                .rate.median;
        COMPARE_NEAR(q[66].back().toDouble(), m / (1 + m / 2), 1e-12);
        user.saveAs(folder.path("p.graunt"));

        WindowDriver other;
        other.openFile(folder.path("p.graunt"));
        QVERIFY(savedWorkbook(other, [&] { other.trigger("exportWorkbook"); }).sheets ==
                workbook.sheets);
        other.selectRow("Life expectancy at birth\nFigure with 6 panels");
        QVERIFY(shownFigure(other) == figure && other.message("itemState").isEmpty());
        QCOMPARE(shell(folder, "graunt p.graunt --export out --contents figures").status, 0);
        for (const QString suffix : {"png", "svg", "csv"}) {
            saveFigure(other, folder.path("after." + suffix));
            QVERIFY2(readFile(folder.path("after." + suffix)) ==
                         readFile(folder.path("before." + suffix)),
                     qPrintable(suffix));
        }
        QVERIFY(readFile(folder.path("out/figures/life-expectancy-at-birth.csv")) ==
                readFile(folder.path("before.csv")));
    }

    void aFigureFollowsItsSourceAndSaysSo() {
        WindowDriver user;
        fitOlderDanes(user);
        user.keep("life-expectancy", "keepEachSeries");
        user.click("reportFigure");
        QVERIFY(!reportText(user).contains("have changed"));
        user.selectInProject("forecast", 0);
        user.type("horizon", "5");
        user.settle();
        VERIFY_CONTAINS(reportText(user), "have changed since they were put in the report");
        user.selectRow("Life expectancy at age 60 (changed)");
        QCOMPARE(shownFigure(user).panels[1].curves.back().x.back(), 2017);
        user.click("itemStateAction");
        user.settle();
        QVERIFY(user.message("itemState").isEmpty() && !reportText(user).contains("have changed"));

        // A panel never shows another series in place of its own.
        user.selectInProject("forecast", 0);
        user.choose("sex", "Male");
        user.settle();
        user.selectRow("Life expectancy");
        QVERIFY(shownFigure(user).panels[0].curves.empty() &&
                !shownFigure(user).panels[1].curves.empty());
        VERIFY_CONTAINS(shownFigure(user).warning, "no longer has the series Denmark, female");

        user.selectInProject("fit", 0);
        WindowDriver::answer([&] { user.trigger("remove"); }, {[](QDialog& dialog) {
                                 VERIFY_CONTAINS(dialog.property("text").toString(),
                                                 "your figures");
                                 WindowDriver::press(QMessageBox::Yes)(dialog);
                             }});
        QVERIFY(user.project().graph().document == Document());
        user.trigger("undo");
        QCOMPARE(user.project().graph().document.report.size(), 1U);
    }

    void aHeatMapHasItsOwnPaletteLimitsAndSmoothing() {
        WindowDriver user;
        fitOlderDanes(user);
        user.openTab("Residuals");
        const Grid raw = user.chart("residual-map").figure().heatMap.value_or(ui::HeatMap()).values;
        user.keep("residual-map", "keepFigure");
        WindowDriver::editChart(user.get<QWidget>("editPanel"), [](const QDialog& dialog) {
            for (const char* name : {"mapPalette", "smoothAges", "smoothYears"}) {
                dialog.findChild<QComboBox*>(name)->setCurrentIndex(1);
            }
            dialog.findChild<QLineEdit*>("scaleMaximum")->setText("1,5");
        });
        const ui::HeatMap map = shownFigure(user).panels[0].heatMap.value_or(ui::HeatMap());
        double mean = 0;
        for (int cell = 0; cell < 9; ++cell) {
            mean += raw(9 + cell / 3, 9 + cell % 3) / 9;
        }
        COMPARE_NEAR(map.values(10, 10), mean, 1e-12);
        QVERIFY(!map.palette.empty() && ui::colourRange(map).high == 1.5);
    }

    void aTableIsFilteredTurnedAndKept() {
        WindowDriver user;
        fitOlderDanes(user);
        user.openTab("Tables");
        QCOMPARE(user.table().headerData(0, Qt::Horizontal).toString(), "Sex");
        user.choose("filter-sex", "male");
        user.type("filter-year", "2020-2040 by 10");
        user.settle();
        user.choose("tableAcross", "Matrix by year");
        QCOMPARE(QSize(user.table().columnCount(), user.table().rowCount()), QSize(4, 40));
        const double median =
            estimateRates(*user.analysis().results(), 1, std::vector{AgeYear{65, 2030}})[0]
                .rate.median;
        COMPARE_NEAR(user.table().index(5, 2).data().toDouble(), median, 5e-5);
        user.click("keepTable");
        const ReadWorkbook workbook = savedWorkbook(user, [&] { user.click("saveWorkbook"); });
        COMPARE_NEAR(workbook.sheets[workbook.names.at(1)].at(6).at(5).toDouble(), median, 1e-15);
        user.type("filter-age", "old");
        user.settle();
        VERIFY_CONTAINS(user.message("tableError"), "The filter for 'Age'");
        user.trigger("undo");
        QCOMPARE(user.table().rowCount(), 40);
    }

    void aLifeTableShowsOneYearWithEveryColumnAndItsFormula() {
        WindowDriver user;
        fitOlderDanes(user);
        user.openTab("Life table");
        user.get<QSlider>("year").setValue(2030);
        const LifeTable expected =
            estimateLifeTables(*user.analysis().results(), 0, LifeBasis::Period, std::array{2030})
                .at(0);
        QCOMPARE(QSize(user.table().columnCount(), user.table().rowCount()), QSize(9, 51));
        QCOMPARE(user.table().index(5, 8).data().toString(),
                 QString::number(expected.ex[5], 'f', 2));
        auto& view = user.get<QTableView>("table");
        QCOMPARE(view.horizontalScrollBar()->maximum(), 0);
        QTest::mouseClick(view.viewport(), Qt::LeftButton, {},
                          view.visualRect(user.table().index(0, 2)).center());
        VERIFY_CONTAINS(user.get<QTextBrowser>("columnFormula").toPlainText(),
                        "Probability of dying");
    }

    void aReportIsComposedOfTheUsersOwnBlocks() {
        const Folder folder;
        WindowDriver user;
        fitOlderDanes(user);
        const QString answer = user.headline();
        user.keep("fan", "keepInReport");
        user.openTab("Life table");
        user.settle();
        user.click("reportTable");
        user.trigger("report");
        user.type("reportTitle", "Pensions <2042>");
        WindowDriver::pick(user.get<QWidget>("addBlock"), "addText");
        write(user, "blockText", "=Our <b>own</b> $words$, %1\n\n- first\n- second");
        user.click("blocksUp");
        WindowDriver::pick(user.get<QWidget>("addBlock"),
                           QString("addAnswer%1").arg(user.analysis().id()));
        user.saveAs(folder.path("p.graunt"));

        WindowDriver other;
        other.openFile(folder.path("p.graunt"));
        QVERIFY(other.project().graph().document == user.project().graph().document);
        other.trigger("report");
        for (const QString suffix : {"pdf", "html"}) {
            WindowDriver::answer(
                [&] { WindowDriver::pick(other.get<QWidget>("exportReport"), "report-" + suffix); },
                {WindowDriver::choosePath(folder.path("r." + suffix))});
        }
        const QString printed = shell(folder, "pdftotext r.pdf -").out.simplified();
        qsizetype place = -1;
        for (const QString& part :
             QStringList{"Pensions <2042>", "=Our <b>own</b> $words$, %1", "second",
                         answer.left(40), "Figure 1. Forecast of death rates",
                         "Table 1. Life table", "Data and sources", "Methods", "References"}) {
            QVERIFY2(printed.indexOf(part) > place, qPrintable(part));
            place = printed.indexOf(part);
        }
        QVERIFY(readFile(folder.path("r.html")).contains("<li>first</li>"));
        QCOMPARE(savedWorkbook(
                     other,
                     [&] { WindowDriver::pick(other.get<QWidget>("exportReport"), "report-xlsx"); })
                     .names,
                 (QStringList{"Settings and sources", "Figure 1", "Table 1"}));
    }

    void theUsualExportIsShortAndPutsResultsFirst() {
        const Folder folder;
        WindowDriver user;
        fitOlderDanes(user);
        WindowDriver::answer([&] { user.click("job-exportProject"); },
                             {&QDialog::accept, WindowDriver::choosePath(folder.path())});
        QCOMPARE(QDir(folder.path()).entryList(QDir::AllEntries | QDir::NoDotAndDotDot),
                 (QStringList{"1-lee-carter.xlsx", "figures", "report.html", "report.pdf",
                              "report.xlsx"}));
        QCOMPARE(QDir(folder.path("figures")).entryList(QDir::Files).size(), 2 * 4);
        const QString html = readFile(folder.path("report.html"));
        QVERIFY(html.indexOf("95% range") < html.indexOf("Table 1") &&
                html.indexOf("Table 2") < html.indexOf("drift_uncertainty"));
        QStringList years;
        for (const QVariantList& row :
             readWorkbook(folder.path("report.xlsx")).sheets["Table 1"].mid(1, 8)) {
            years.append(row.at(2).toString());
        }
        QCOMPARE(years.join(' '), "2012 2015 2020 2025 2030 2035 2040 2042");
    }
};

GRAUNT_SUITE(HandingOverTest);

} // namespace
} // namespace graunt::test

#include "handing_over_test.moc"
