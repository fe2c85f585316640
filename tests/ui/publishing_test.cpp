#include "figure/edits.h"
#include "publish/publication.h"
#include "support/all_tables.h"
#include "support/shell.h"
#include "support/suite.h"
#include "ui/window_driver.h"
#include "window/workspace.h"

#include <graunt/project.h>

#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QDir>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QRegularExpression>
#include <QSpinBox>
#include <QXmlStreamReader>

#include <cmath>

namespace graunt::test {
namespace {

void editFan(WindowDriver& user, const std::function<void(QDialog&)>& change) {
    WindowDriver::editChart(*user.get<QWidget>("fan").findChild<QWidget*>("editChart"), change);
}

void fillIn(const QDialog& dialog, const char* field, const QString& text) {
    dialog.findChild<QLineEdit*>(field)->setText(text);
}

void fitNorway(WindowDriver& user, const Folder& folder, const QByteArray& name = "Norway") {
    folder.write("e.txt", hmdExposures(name));
    user.openFile(folder.write("d.txt", hmdDeaths(name)));
    user.trigger("new-lee-carter");
    user.settle();
}

/// Empty unless it is well-formed.
QString textOfSvg(const QByteArray& svg) {
    QXmlStreamReader xml(svg);
    QString text;
    while (!xml.atEnd()) {
        text += xml.readNext() == QXmlStreamReader::Characters ? xml.text() : u"";
    }
    return xml.hasError() ? QString() : text;
}

class PublishingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void anEditStaysWithItsFitIfAnotherIsSelectedMeanwhile() {
        const Folder folder;
        WindowDriver user;
        fitNorway(user, folder);
        user.trigger("duplicate");
        editFan(user, [&](const QDialog& dialog) {
            fillIn(dialog, "chartTitle", "Of the copy");
            user.window().findChild<ui::Workspace*>()->select(user.nodes("forecast").front());
        });
        QVERIFY(user.chart("fan").figure().title != "Of the copy");
        user.selectInProject("forecast", 1);
        QCOMPARE(user.chart("fan").figure().title, "Of the copy");
    }

    void editsAreShownExportedUndoneAndSaved() {
        const Folder folder;
        WindowDriver user;
        fitNorway(user, folder);
        const QRectF plotBefore = user.chart("fan").chartLayout().plot;
        editFan(user, [](const QDialog& dialog) {
            fillIn(dialog, "chartTitle", "Figure 2 <a>");
            fillIn(dialog, "xMinimum", "2003");
            fillIn(dialog, "yMaximum", "0,05");
            dialog.findChild<QCheckBox*>("chartLogScale")->setChecked(false);
            dialog.findChild<QSpinBox*>("fontSize")->setValue(12);
            dialog.findChild<QComboBox*>("legendPlace")->setCurrentText("To the right");
            dialog.findChild<QListWidget*>("shownSeries")->item(0)->setCheckState(Qt::Unchecked);
        });
        const ui::Figure shown = user.chart("fan").figure();
        const ui::Viewport view = ui::viewportOf(shown, {});
        QVERIFY(view.x.low == 2003 && view.y.high == 0.05 && !shown.note.contains("Log scale"));
        const ui::ChartLayout layout = user.chart("fan").chartLayout();
        QVERIFY(layout.legend.size() == 3 && layout.legend[0].area.left() > layout.plot.right());

        user.exportChart("fan", folder.path("fan.svg"));
        VERIFY_CONTAINS(textOfSvg(readFile(folder.path("fan.svg"))), "Figure 2 <a>");
        QVERIFY(readFile(folder.path("fan.svg")).contains("font-size=\"16\""));
        user.exportChart("fan", folder.path("fan.csv"));
        QVERIFY(readFile(folder.path("fan.csv")).contains("Age 0,"));

        user.trigger("undo");
        QCOMPARE(user.chart("fan").chartLayout().plot, plotBefore);
        user.trigger("redo");
        user.saveAs(folder.path("p.graunt"));
        WindowDriver other;
        other.openFile(folder.path("p.graunt"));
        QVERIFY(other.chart("fan").figure() == shown);
    }

    void theEditorTakesOverTheZoomAndRefusesBadLimits() {
        const Folder folder;
        WindowDriver user;
        fitNorway(user, folder);
        QTest::keyClick(&user.chart("fan"), Qt::Key_Plus);
        const ui::Viewport zoom =
            ui::viewportOf(user.chart("fan").figure(), user.chart("fan").state());
        editFan(user, [](const QDialog& dialog) {
            const auto* ok = dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok);
            const QString kept = dialog.findChild<QLineEdit*>("yMinimum")->text();
            for (const char* bad : {"0", "many", "1000"}) {
                fillIn(dialog, "yMinimum", bad);
                QVERIFY2(!ok->isEnabled(), bad);
            }
            fillIn(dialog, "yMinimum", kept);
        });
        const ui::Viewport limits = ui::viewportOf(user.chart("fan").figure(), {});
        COMPARE_NEAR(limits.x.low, zoom.x.low, 0.005 * zoom.x.length());
        COMPARE_NEAR(limits.y.high, zoom.y.high, 0.005 * zoom.y.length());
    }

    void anEditThatCannotApplyIsPassedOver() {
        const ui::Figure figure{.curves = {{.x = {1, 2, 3}, .y = {-1, 4, 100}}}};
        QVERIFY(!ui::edited(figure, {.logScale = true}).y.logarithmic);
        QVERIFY(ui::viewportOf(ui::edited(figure, {.x = {.maximum = 2}}), {}).y.high < 5);
        const ui::Interval beyond =
            ui::viewportOf(ui::edited(figure, {.y = {.minimum = 500}}), {}).y;
        QVERIFY(beyond.low == 500 && beyond.length() > 0);
    }

    void aHiddenSeriesStaysHiddenWhenItsLabelChanges() {
        const ui::Figure figure{.curves = {{.legend = "Factor 1 (76%)"},
                                           {.legend = "Factor 2 (under 1%)"},
                                           {.series = "Denmark, male", .legend = "Male"}}};
        QCOMPARE(ui::legendOf(ui::edited(figure, {.hidden = {"Factor 2", "Denmark, male"}})),
                 {"Factor 1 (76%)"});
    }

    void tablesTakeADecimalComma() {
        const Folder folder;
        WindowDriver user;
        folder.write("e.txt", hmdExposures());
        user.openFile(folder.write("d.txt", hmdDeaths()));
        user.openTab("Tables");
        user.settle();
        user.click("decimalComma");
        user.click("copyTable");
        WindowDriver::answer([&] { user.click("saveTable"); },
                             {WindowDriver::choosePath(folder.path("t.csv"))});
        user.click("decimalComma");
        VERIFY_CONTAINS(QGuiApplication::clipboard()->text(), "\t2000\t0\t20,25\t1000,5\t");
        VERIFY_CONTAINS(readFile(folder.path("t.csv")), ";2000;0;20,25;1000,5;");
    }

    void everythingIsExportedWithNamesAsPlainText() {
        const QString name = "=1+1 <script>alert(1)</script> & \x01 %1 $x$";
        const Folder folder;
        Series series = sampleData().series[1]->slice({60, 79}, {24, 38});
        series.population = {name.toStdString(), name.toStdString()};
        series.source = "<img src=\"drawing:99\">";
        series.revised = "29 May 2025";
        const SavedChoices choices{.data = {0}, .models = {{"cbd"}}, .forecast = {5, 50}};
        const Dataset data = datasetOf(series);
        saveProject({.data = {{name.toStdString(), data}},
                     .analyses = {{.name = "../" + name.toStdString(),
                                   .choices = choices,
                                   .results = std::make_shared<Results>(
                                       analyse(data, analysisSettingsOf(choices))),
                                   .charts = {{"overview/fan", {.title = "My own title"}}}},
                                  {.number = 2, .choices = choices}}},
                    folder.path("p.graunt").toStdString());
        const ShellRun done = shell(folder, "graunt p.graunt --export out");
        QVERIFY2(done.status == 0, qPrintable(done.err));
        VERIFY_CONTAINS(done.err, "2-cbd was saved without results");

        const QString fit = folder.path("out/1-1-1-script-alert-1-script-1-x/");
        const QString svg = textOfSvg(readFile(fit + "charts/overview-fan.svg"));
        QVERIFY2(svg.contains("My own title") && svg.contains("<script>alert(1)</script> &"),
                 qPrintable(svg));
        QCOMPARE(QImage(fit + "charts/overview-fan.png").width(), 1890);
        QVERIFY(readFile(fit + "charts/overview-fan.pdf").startsWith("%PDF"));
        QVERIFY(readFile(fit + "charts/overview-life-expectancy.csv").contains("95% band"));
        const auto tables = csvFilesIn(folder.path("out"));
        QVERIFY(tables.size() > 30);
        for (const QByteArray& table : tables) {
            QVERIFY(!QString(table).contains(QRegularExpression("(^|[\n,])\"?=")));
        }

        const QString html = readFile(folder.path("out/report.html"));
        for (const char* part : {"&lt;script&gt;", "29 May 2025", "alt=\"My own title\"",
                                 "\\kappa^{(1)}_t", "Poisson deviance", "drift_uncertainty",
                                 "Life expectancy at age 60", "Journal of Risk and Insurance"}) {
            QVERIFY2(html.contains(part), part);
        }
        QVERIFY(!html.contains("<script") &&
                !html.contains(QRegularExpression("(src|href)=\"(?!data:)")));
        const QString printed = shell(folder, "pdftotext out/report.pdf -").out.simplified();
        for (const char* part : {"<script>alert(1)</script>", "My own title", "Data and sources",
                                 "Journal of Risk and Insurance"}) {
            QVERIFY2(printed.contains(part), part);
        }
    }

    void theWindowExportsAndCanCancel() {
        const Folder folder;
        const Folder out;
        WindowDriver user;
        fitNorway(user, folder);
        WindowDriver::answer(
            [&] { user.trigger("exportProject"); },
            {[](QDialog& dialog) {
                 dialog.findChild<QCheckBox*>("export-charts")->click();
                 dialog.accept();
             },
             WindowDriver::choosePath(out.path()),
             [](const QDialog& dialog) { dialog.findChild<QPushButton*>()->click(); }},
            WindowDriver::Progress::Answered);
        QVERIFY(!out.fileNames().contains("report.pdf"));
        WindowDriver::answer([&] { user.trigger("reportHtml"); },
                             {WindowDriver::choosePath(out.path("r"))});
        VERIFY_CONTAINS(readFile(out.path("r.html")), "1. Lee-Carter");
        WindowDriver::answer([&] { user.trigger("reportPdf"); },
                             {WindowDriver::choosePath(out.path("r.v2"))});
        QVERIFY(
            readFile(out.path(QDir(out.path()).entryList({"r.v2*"}).value(0))).startsWith("%PDF"));
    }

    void aTitleIsSetAsideWhileItsChartShowsSomethingElse() {
        WindowDriver user;
        user.fitSample();
        user.choose("model", "Lee-Carter");
        user.choose("sex", "Female and male");
        user.settle();
        user.openTab("Together");
        user.settle();
        const QString id = "together-life-expectancy";
        WindowDriver::editChart(
            *user.get<QWidget>(id).findChild<QWidget*>("editChart"),
            [](const QDialog& dialog) { fillIn(dialog, "chartTitle", "e0, at birth"); });
        user.choose("series", "Denmark, male");
        user.settle();
        QCOMPARE(user.chart(id).figure().title, "e0, at birth");
        const auto exportedTitles = [&] {
            user.settle();
            const Graph project = user.window().findChild<ui::Workspace*>()->asShown();
            QStringList titles;
            for (const ui::PublishedChart& chart : ui::everyChartOf(project, project.shown, {})) {
                titles += chart.name.contains(id) ? QStringList{chart.edited.title} : QStringList();
            }
            return titles;
        };
        QCOMPARE(exportedTitles(), {"e0, at birth"});

        user.openTab("Lifespan");
        user.type("life_age", "65");
        user.openTab("Together");
        QCOMPARE(exportedTitles(), {"Life expectancy at age 65"});
        QCOMPARE(user.chart(id).figure().title, "Life expectancy at age 65");
        user.type("life_age", "0");
        user.settle();
        QCOMPARE(user.chart(id).figure().title, "e0, at birth");
    }

    void badUseOfExportIsRefused() {
        const Folder folder;
        folder.write("d.txt", hmdDeaths());
        for (const char* line :
             {"graunt --export out", "graunt d.txt --export out", "graunt p.graunt --export",
              "graunt p.graunt --export out --contents all"}) {
            QCOMPARE(shell(folder, line).status, 2);
        }
        QCOMPARE(folder.fileNames(), {"d.txt"});
    }
};

GRAUNT_SUITE(PublishingTest);

} // namespace
} // namespace graunt::test

#include "publishing_test.moc"
