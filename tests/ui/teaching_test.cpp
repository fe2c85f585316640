#include "base/files.h"
#include "learn/lesson.h"
#include "support/fixtures.h"
#include "support/suite.h"
#include "text/formula.h"
#include "text/manual.h"
#include "text/markdown.h"
#include "ui/window_driver.h"

#include <graunt/error.h>

#include <QComboBox>
#include <QDirIterator>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QPushButton>
#include <QRegularExpression>
#include <QSlider>
#include <QTabBar>
#include <QTextBlock>
#include <QTextBrowser>

#include <numeric>

namespace graunt::test {
namespace {

/// The start of a text as it is shown, short of any markup.
QString firstWords(const QString& markdown) {
    return markdown.simplified().section(QRegularExpression(R"([$*`\[])"), 0, 0).left(40).trimmed();
}

const ui::Curve& curveNamed(const ui::Figure& figure, const QString& legend) {
    return *std::ranges::find(figure.curves, legend, &ui::Curve::legend);
}

void checkSetUp(WindowDriver& user, const ui::LessonSetup& setup) {
    for (const char* banner : {"openError", "fitError", "workError"}) {
        QCOMPARE(user.message(banner), "");
    }
    QCOMPARE(user.findVisible("sandbox") != nullptr, setup.sandbox.has_value());
    if (!setup.tab.isEmpty()) {
        const auto& tabs = user.get<QTabBar>("tabs");
        QCOMPARE(tabs.tabData(tabs.currentIndex()).toString(), setup.tab);
    }
    if (!setup.chart.isEmpty()) {
        QCOMPARE(user.chartIds(), {setup.chart});
    }
    if (!setup.table.isEmpty()) {
        QCOMPARE(user.get<QComboBox>("tableChoice").currentData(), setup.table);
    }
    if (setup.model) {
        QCOMPARE(user.get<QComboBox>("model").currentData().toString().toStdString(),
                 setup.model->id);
        QVERIFY(user.summary().contains("deviance") && !user.summary().contains("stopped"));
    }
    QCOMPARE(user.findVisible("comparedModels") != nullptr, !setup.compared.empty());
    QCOMPARE(user.chartIds().isEmpty(), !setup.table.isEmpty() || setup.tab == "life-table");
    for (const QString& id : user.chartIds()) {
        const ui::Figure& figure = user.chart(id).figure();
        QVERIFY2((figure.heatMap || !figure.curves.empty()) &&
                     !user.chart(id).chartLayout().plot.isEmpty(),
                 qPrintable(id));
    }
    QVERIFY(user.window().width() <= 1366 && user.window().height() <= 768);
}

class TeachingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyStepOfEveryLessonPlays_data() {
        QTest::addColumn<int>("number");
        QCOMPARE(ui::availableLessons().size(), 6U);
        for (int number = 1; const ui::LessonEntry& lesson : ui::availableLessons()) {
            QTest::newRow(qPrintable(lesson.title)) << number++;
        }
    }

    void everyStepOfEveryLessonPlays() {
        QFETCH(const int, number);
        WindowDriver user;
        user.click(QString("startLesson%1").arg(number));
        user.settle();
        const auto shown = [&] { return user.get<QTextBrowser>("lessonText").toPlainText(); };
        for (const ui::LessonStep& step :
             ui::readLesson(ui::availableLessons()[number - 1].path).steps) {
            VERIFY_CONTAINS(shown(), step.title);
            VERIFY_CONTAINS(shown(), firstWords(step.question));
            QVERIFY(!shown().contains("Answer") &&
                    !shown().contains(QRegularExpression(R"([$\\])")));
            user.click("lessonSetUp");
            user.settle();
            checkSetUp(user, step.setup.value_or(ui::LessonSetup{.tab = "a setup"}));
            QVERIFY2(!QTest::currentTestFailed(), qPrintable(step.title));

            user.click("lessonAnswer");
            VERIFY_CONTAINS(shown(), "Answer\n" + firstWords(step.answer));
            user.click("lessonNext");
        }
        QVERIFY(user.findVisible("lesson") == nullptr);
    }

    void aLecturersLessonUsesItsOwnData() {
        const QDir folder = ui::userFolder("lessons");
        QVERIFY(folder.mkpath("."));
        ui::saveFile(folder.filePath("d.txt"), hmdDeaths());
        ui::saveFile(folder.filePath("e.txt"), hmdExposures());
        ui::saveFile(folder.filePath("mine.md"),
                     "\xEF\xBB\xBF# R&D\r\n\r\n## Costs $5 or $6\r\n```setup\r\nData: "
                     "d.txt\r\nsex: Male\r\nyears: 2001-\r\nmodel: cbd:clip=0\r\n```\r\n");
        WindowDriver user;
        user.trigger("lesson7");
        QVERIFY(QDir(folder).remove("mine.md"));
        VERIFY_CONTAINS(user.get<QTextBrowser>("lessonText").toPlainText(), "Costs $5 or $6");
        QVERIFY(user.findVisible("lessonAnswer") == nullptr);
        for (int press = 0; press < 2; ++press) {
            user.click("lessonSetUp");
            user.settle();
        }
        VERIFY_CONTAINS(user.summary(), "Norway, male · ages 0-3+ · fitted to 2001-2005");
        QCOMPARE(user.nodes("forecast").size(), 1U);
    }

    void aFaultyLessonNamesItsLine_data() {
        QTest::addColumn<QString>("step");
        QTest::addColumn<QString>("message");
        QTest::newRow("key") << "```setup\nmodle: cbd\n```" << "line 4: There is no key 'modle'";
        QTest::newRow("model") << "```setup\n\nmodel: cbd:clip=99\n```" << "line 5: ";
        QTest::newRow("both") << "```setup\nmodel: cbd\nsandbox: dysm\n```" << "only one of";
        QTest::newRow("open") << "```setup\nmodel: cbd" << "not closed";
        QTest::newRow("answer") << "### Question\nWhy?" << "line 2: A step needs both";
        QTest::newRow("formula") << "So $\\frak{x}$." << "no command \\frak";
    }

    void aFaultyLessonNamesItsLine() {
        QFETCH(const QString, step);
        QFETCH(const QString, message);
        const Folder folder;
        const QString path = folder.write("l.md", "# Title\n## Step\n" + step.toUtf8());
        VERIFY_CONTAINS(errorOf<InputError>([&] { ui::readLesson(path); }), message);
    }

    void theIndexSliderMovesEveryRateByItsBeta() {
        WindowDriver user;
        user.trigger("leeCarterSandbox");
        user.settle();
        auto& kappa = user.get<QSlider>("kappa");
        const auto rateAt60 = [&](int tenths) {
            kappa.setValue(tenths);
            return curveNamed(user.chart("sandbox-rates").figure(), "At the slider").y.at(60);
        };
        const Fit fitted = fit(select(sampleData(), {.sexes = {Sex::Female}}), {"lee-carter"});
        COMPARE_NEAR(std::log(rateAt60(100) / rateAt60(-900)),
                     100 * findTerm(fitted.series[0].terms, "beta").estimate[60], 1e-9);
        user.click("resetSandbox");
        VERIFY_CONTAINS(user.chart("sandbox-deaths").figure().title, "82.1 years");
        user.click("closeSandbox");
        QVERIFY(user.findVisible("startSample") != nullptr && !user.window().isWindowModified());
    }

    void aReplacedSandboxOutlivesItsOpenEditor() {
        WindowDriver user;
        user.trigger("leeCarterSandbox");
        user.settle();
        const QPointer first = &user.get<QWidget>("sandbox");
        WindowDriver::answer([&] { user.click("editChart"); }, {[&](QDialog& editor) {
                                 user.trigger("mixtureSandbox");
                                 user.settle();
                                 editor.accept();
                             }});
        QVERIFY(first && !first->isVisible());
        user.trigger("leeCarterSandbox");
        user.settle();
        QTRY_VERIFY(!first);
    }

    void eachMixtureSliderMovesADistribution() {
        WindowDriver user;
        user.trigger("mixtureSandbox");
        user.settle();
        const auto sum = [&] { return curveNamed(user.chart("mixture").figure(), "Sum").y; };
        const auto sliders = user.get<QWidget>("sandbox").findChildren<QSlider*>();
        QCOMPARE(sliders.size(), 7);
        for (const Qt::Key end : {Qt::Key_End, Qt::Key_Home}) {
            for (QSlider* slider : sliders) {
                const std::vector<double> before = sum();
                QTest::keyClick(slider, end);
                const std::vector<double> after = sum();
                QVERIFY2(after != before || end == Qt::Key_Home, qPrintable(slider->objectName()));
                COMPARE_NEAR(std::reduce(after.begin(), after.end()), 1, 1e-9);
            }
        }
    }

    void aSimulatedPopulationIsComparedWithItsTruth() {
        const Folder folder;
        WindowDriver user;
        user.fitSample();
        user.trigger("new-lee-carter");
        user.settle();
        const Grid truth = user.analysis().results()->fit.series[0].logRate;
        WindowDriver::answer([&] { user.trigger("simulate"); }, {[](const QDialog& dialog) {
                                 dialog.findChild<QDoubleSpinBox*>("people")->setValue(1e9);
                                 QTest::keyClick(dialog.findChild<QDoubleSpinBox*>("people"),
                                                 Qt::Key_Return);
                             }});
        user.settle();
        user.saveAs(folder.path("p.graunt"));
        WindowDriver other;
        other.openFile(folder.path("p.graunt"));
        QCOMPARE(curveNamed(other.chart("rates-by-age").figure(), "True").y.at(70),
                 std::exp(truth(70, 38)));
        const ui::Figure& index = other.chart("period-index").figure();
        COMPARE_NEAR(curveNamed(index, "True").y.at(5), index.curves.at(0).y.at(5), 0.3);
        user.trigger("undo");
        QVERIFY(user.data().size() == 1 && user.nodes("forecast").size() == 2);
    }

    void aSimulationOfTiedSeriesGetsAModelOfOne() {
        WindowDriver user;
        user.fitSample();
        user.settle();
        ui::Draft draft = user.analysis().draft();
        draft.data.sexes = {Sex::Female, Sex::Male};
        draft.options["model"] = "ensemble:weights=equal,members=li-lee+random-walk";
        user.project().add(draft);
        user.selectInProject("forecast", 1);
        user.settle();
        WindowDriver::answer([&] { user.trigger("simulate"); }, {[](const QDialog& dialog) {
                                 QTest::keyClick(dialog.findChild<QDoubleSpinBox*>("people"),
                                                 Qt::Key_Return);
                             }});
        user.settle();
        VERIFY_CONTAINS(user.summary(), "Simulated");
        QCOMPARE(user.analysis().status(), ui::Status::Current);
    }

    void everyModelHasAWholePage() {
        for (const ModelInfo& model : models()) {
            const QString page = ui::manualPage(ui::pageOfModel(model.id));
            std::vector<ui::Drawing> formulas;
            QVERIFY2(!ui::withFormulasDrawn(page, 13, formulas).contains('$') && !formulas.empty(),
                     model.id.c_str());
            QVERIFY2(ui::sectionOf(page, "Equations").contains("$$"), model.id.c_str());
            for (const char* section : {"Assumptions", "Weaknesses", "Citation"}) {
                QVERIFY2(ui::sectionOf(page, section).startsWith("- "), model.id.c_str());
            }
        }
    }

    void everyLinkOfTheManualLeadsSomewhere() {
        const QRegularExpression link(R"(\]\((?!https:)([^)#]+))");
        for (QDirIterator pages(":/docs", {"*.md"}, QDir::Files, QDirIterator::Subdirectories);
             pages.hasNext();) {
            const QFileInfo page = pages.nextFileInfo();
            for (const QRegularExpressionMatch& match :
                 link.globalMatch(readFile(page.filePath()))) {
                QVERIFY2(page.dir().exists(match.captured(1)),
                         qPrintable(page.filePath() + ' ' + match.captured(1)));
            }
        }
    }

    void helpOpensAtTheModelAndTheOption() {
        WindowDriver user;
        user.fitSample();
        user.settle();
        user.get<QWidget>("tabs").setFocus();
        user.trigger("help");
        const auto& page = user.get<QTextBrowser>("helpPage");
        QVERIFY(page.toPlainText().startsWith("State space") && page.extraSelections().isEmpty());
        user.click("help-dimension");
        QCOMPARE(page.extraSelections().at(0).cursor.block().text(), "dimension: Factors");
        QVERIFY(page.viewport()->rect().contains(page.cursorRect()));
    }

    void formulasHaveTheShapesOfTheirParts() {
        const auto size = [](const char* latex) { return ui::typeset(latex, 20, true).size; };
        QVERIFY(size("\\frac{a}{b}").height() > 2 * size("a").height());
        QVERIFY(size("x_{ij}").width() < size("xij").width() &&
                size("x^2").height() > size("x").height());
        QVERIFY(size("\\left( \\frac{a}{b} \\right)").height() >= size("\\frac{a}{b}").height());
        QVERIFY(size("a - b").width() > size("a {-b}").width());
        for (const char* bad : {"{a", "a}", "\\frac{a}", "\\left( a", "x^", "\\text x", "\\"}) {
            VERIFY_CONTAINS(errorOf<InputError>([&] { size(bad); }), "cannot be set");
        }
    }
};

GRAUNT_SUITE(TeachingTest);

} // namespace
} // namespace graunt::test

#include "teaching_test.moc"
