#include "figure/edits.h"
#include "support/fixtures.h"
#include "support/shared_data.h"
#include "support/suite.h"
#include "ui/window_driver.h"

#include <graunt/import.h>

#include <QClipboard>
#include <QDialog>
#include <QDropEvent>
#include <QGuiApplication>
#include <QListWidget>
#include <QMimeData>
#include <QSettings>
#include <QSlider>
#include <QSpinBox>
#include <QSvgRenderer>
#include <QTableView>
#include <QTextBrowser>
#include <QToolButton>

#include <algorithm>
#include <cmath>

namespace graunt::test {
namespace {

using ui::Curve;
using ui::Mark;

qsizetype countOf(const ui::Figure& figure, Mark mark) {
    return std::ranges::count(figure.curves, mark, &Curve::mark);
}

/// Exports the chart in all four formats, and reads each back.
void checkExports(WindowDriver& user, const QString& id) {
    const Folder folder;
    for (const QString suffix : {"png", "svg", "pdf", "csv"}) {
        user.exportChart(id, folder.path("chart." + suffix));
    }
    QCOMPARE(QImage(folder.path("chart.png")).size(), QSize(1890, 1181));
    QVERIFY(QSvgRenderer(folder.path("chart.svg")).isValid());
    QVERIFY(readFile(folder.path("chart.pdf")).startsWith("%PDF"));
    QVERIFY(!parseCsv(readFile(folder.path("chart.csv"))).isEmpty());
}

/// Whole tasks, through the real widgets.
class JourneyTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void oneClickOnTheSampleGivesAFanChartThatExports() {
        WindowDriver user;
        user.click("startSample");
        user.settle();
        QCOMPARE(countOf(user.chart("fan").figure(), Mark::Band), 4 * 2);
        QCOMPARE(user.message("dangers") + user.message("warnings"), "");
        checkExports(user, "fan");

        const Folder folder;
        user.exportChart("fan", folder.path("fan.csv"));
        const Results expected =
            analyse(sampleData(), {{.sexes = {Sex::Female, Sex::Male}}, {"surface"}});
        const LifeEstimate e0 =
            estimateLife(expected, 0, std::vector{LifeQuery{.cell = {0, 2042}}}, {.levels = {0.95}})
                .at(0);
        VERIFY_CONTAINS(user.headline(), QString("to %1 in 2042 (95% range %2 to %3). For males")
                                             .arg(e0.value.median, 0, 'f', 1)
                                             .arg(e0.value.bands[0].lower, 0, 'f', 1)
                                             .arg(e0.value.bands[0].upper, 0, 'f', 1));
        const RateSummary rate = estimateRates(expected, 0, std::vector{AgeYear{60, 2042}})[0].rate;
        QMap<QString, CsvRow> byKind;
        for (const CsvRow& row : parseCsv(readFile(folder.path("fan.csv")))) {
            if (row["series"] == "Age 60" && row["year"] == "2042") {
                byKind[row["kind"]] = row;
            }
        }
        QCOMPARE(byKind["median forecast"]["rate"].toDouble(), rate.median);
        QCOMPARE(byKind["80% band"]["lower"].toDouble(), rate.bands[0].lower);
        QCOMPARE(byKind["95% band"]["upper"].toDouble(), rate.bands[1].upper);
    }

    void swedishMalesShowThePapersFigures() {
        REQUIRE_SHARED_DATA();
        WindowDriver user;
        WindowDriver::answer([&] { user.click("startOpen"); },
                             {WindowDriver::choosePath(sharedPath("sweden-2022/expSweHMD.txt"))});
        user.settle();
        user.choose("dataSex", "Male");
        user.trigger("new-state-space");
        user.type("firstYear", "1952");
        user.type("lastYear", "2011");
        user.type("horizon", "10");
        for (const auto& [loadings, factors] : {std::pair{"Affine", 3}, {"Radial basis", 4}}) {
            user.choose("loadings", loadings);
            user.type("dimension", QString::number(factors));
            user.settle();
            VERIFY_CONTAINS(user.summary(), "Sweden, male · ages 0-100 · fitted to 1952-2011");

            // Figures 2 and 5.
            user.openTab("Factors");
            user.choose("levels", "68% (±1 sd)");
            for (const QString id : {"latent-levels", "latent-trends"}) {
                for (const Mark mark : {Mark::Line, Mark::DashedLine, Mark::Band}) {
                    QCOMPARE(countOf(user.chart(id).figure(), mark), factors);
                }
            }
            QCOMPARE(countOf(user.chart("factor-loadings").figure(), Mark::Line), factors);
            QCOMPARE(user.chartIds().contains("radial-basis-functions-of-factor-1"), factors == 4);
            const Curve band = user.chart("latent-levels").figure().curves.at(2);
            const Term level = findTerm(user.analysis().results()->fit.series[0].terms, "level", 1);
            const FactorShare first =
                factorSharesOf(user.analysis().results()->fit.series[0]).at(0);
            COMPARE_NEAR(band.upper.at(5) * first.levelSd, level.estimate[5] + level.sd[5], 1e-9);
            user.openTab("Fit");
            QCOMPARE(user.chart("rates-by-age").figure().curves.at(0).x.size(), 101U);
            QVERIFY(user.chartIds().contains("evidence-lower-bound"));

            // Figures 3 and 6.
            user.openTab("Forecast");
            for (const Mark mark :
                 {Mark::Points, Mark::HollowPoints, Mark::Line, Mark::DashedLine, Mark::Band}) {
                QCOMPARE(countOf(user.chart("fan").figure(), mark), 4);
            }
        }
        user.click("poisson_noise");
        VERIFY_CONTAINS(user.chart("fan").figure().note, "with Poisson noise");
        QCOMPARE(user.chart("fan").figure().curves.back().kind, "68% band with Poisson noise");
        checkExports(user, "fan");

        user.trigger("new-lee-carter");
        user.settle();
        VERIFY_CONTAINS(user.summary(), "deviance 10245.0");
        user.selectInProject("forecast", 0);
        VERIFY_CONTAINS(user.summary(), "ELBO");
    }

    void everyChartOfEveryModelIsLabelledAndExports() {
        WindowDriver user;
        user.fitSample();
        QStringList seen;
        for (const ModelInfo& model : models()) {
            user.type("firstAge", QString::number(agesFor(model.id, {70, 99}).first));
            user.choose("model", QString::fromStdString(model.title));
            user.settle();
            for (const QString tab :
                 {"Overview", "Factors", "Fit", "Forecast", "Lifespan", "Annuities", "Residuals"}) {
                user.openTab(tab);
                user.settle();
                QVERIFY(user.chartIds().size() >= 2);
                for (const QString& id : user.chartIds()) {
                    const ui::Figure& figure = user.chart(id).figure();
                    QVERIFY(!figure.title.isEmpty() && !figure.x.title.isEmpty() &&
                            !figure.y.title.isEmpty());
                    VERIFY_CONTAINS(figure.subject, model.title.c_str());
                    QVERIFY2(figure.heatMap || !ui::legendOf(figure).isEmpty(), qPrintable(id));
                    if (!seen.contains(id)) {
                        seen.append(id);
                        checkExports(user, id);
                    }
                }
            }
        }
    }

    void sharedControlsMoveTheCharts() {
        WindowDriver user;
        user.fitSample();
        user.settle();
        QTest::keyClick(&user.get<QSlider>("year"), Qt::Key_Right);
        QCOMPARE(user.chart("rates-by-age").figure().title, "Forecast rates by age, 2013");
        user.click("play");
        QTRY_VERIFY(user.get<QSlider>("year").value() > 2014);
        user.type("ages", "85, 65 300");
        user.openTab("Forecast");
        QCOMPARE(user.chartIds().mid(2), QStringList({"fan-age-65", "fan-age-85"}));

        auto* maximise = user.get<QWidget>("fan-age-65").findChild<QToolButton*>("maximise");
        QTest::mouseClick(maximise, Qt::LeftButton);
        user.type("dimension", "2");
        user.settle();
        QCOMPARE(user.chartIds(), QStringList{"fan-age-65"});
        QTest::mouseClick(maximise, Qt::LeftButton);
        QCOMPARE(user.chartIds().size(), 4);
    }

    void chartsAreCopiedAtTheChosenSize() {
        WindowDriver user;
        user.fitSample();
        user.settle();
        const auto choose = [&](const char* action) {
            user.get<QWidget>("fan").findChild<QAction*>(action)->trigger();
        };
        WindowDriver::answer([&] { choose("exportSize"); }, {[](QDialog& dialog) {
                                 dialog.findChild<QSpinBox*>()->setValue(127);
                                 dialog.accept();
                             }});
        choose("copyPicture");
        QSettings().remove("export");
        QCOMPARE(QGuiApplication::clipboard()->image().size(), QSize(800, 500));
        choose("copyNumbers");
        QVERIFY(QGuiApplication::clipboard()->text().startsWith("series\tkind\tyear\trate\t"));
    }

    void tablesAreCopiedAndSaved() {
        WindowDriver user;
        user.fitSample();
        user.settle();
        user.openTab("Tables");
        user.settle();
        user.get<QTableView>("table").selectRow(1);
        user.click("copyTable");
        const QStringList copied = QGuiApplication::clipboard()->text().split('\n');
        QCOMPARE(copied.size(), 3);
        QVERIFY(copied[1].startsWith("DNK\tfemale\t1974\t1\tfitted\t"));

        const Folder folder;
        WindowDriver::answer([&] { user.click("saveTable"); },
                             {WindowDriver::choosePath(folder.path("one"))});
        WindowDriver::answer([&] { user.trigger("exportTables"); },
                             {WindowDriver::choosePath(folder.path())});
        user.settle();
        QVERIFY(folder.fileNames().contains("annuities.csv"));
        QCOMPARE(parseCsv(readFile(folder.path("one.csv"))).size(), 100 * (39 + 30));
        QCOMPARE(readFile(folder.path("rates.csv")), readFile(folder.path("one.csv")));

        folder.write("rates.csv", "mine");
        WindowDriver::answer([&] { user.trigger("exportTables"); },
                             {WindowDriver::choosePath(folder.path()), &QDialog::reject});
        QCOMPARE(readFile(folder.path("rates.csv")), "mine");
    }

    void droppedFilesJoinTheProject() {
        const Folder folder;
        folder.write("e.txt", hmdExposures());
        QMimeData files;
        files.setUrls({QUrl::fromLocalFile(folder.write("d.txt", hmdDeaths()))});
        WindowDriver user;
        const auto drop = [&] {
            QDragEnterEvent enter({9, 99}, Qt::CopyAction, &files, Qt::LeftButton, {});
            QDropEvent release({9, 99}, Qt::CopyAction, &files, Qt::LeftButton, {});
            QCoreApplication::sendEvent(&user.window(), &enter);
            QCoreApplication::sendEvent(&user.window(), &release);
            user.settle();
        };
        drop();
        drop();
        QCOMPARE(user.data().size(), 1U);
        QCOMPARE(user.summary(), "Norway · female and male");
        user.openTab("Tables");

        folder.write("d.txt", hmdDeaths().replace("20.25", "20.50"));
        drop();
        QCOMPARE(user.data().at(1)->name, "Norway (2)");
        user.trigger("remove");
        user.trigger("remove");
        QVERIFY(user.findVisible("startSample") != nullptr);
    }

    void everyPageOfTheManualOpens() {
        WindowDriver user;
        user.click("startHelp");
        auto* contents = user.window().findChild<QDialog*>()->findChild<QListWidget*>();
        for (int row = 0; row < contents->count(); ++row) {
            if (const QListWidgetItem* item = contents->item(row);
                item->flags() != Qt::ItemIsEnabled) {
                const QString before = user.get<QTextBrowser>("helpPage").toPlainText();
                const bool wasShown = row == contents->currentRow();
                contents->setCurrentRow(row);
                const QString text = user.get<QTextBrowser>("helpPage").toPlainText();
                QVERIFY2(text.size() > 500 && (text != before || wasShown),
                         qPrintable(item->text()));
            }
        }
    }
};

GRAUNT_SUITE(JourneyTest);

} // namespace
} // namespace graunt::test

#include "journey_test.moc"
