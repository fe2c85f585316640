#include "support/fixtures.h"
#include "support/suite.h"
#include "ui/window_driver.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QMessageBox>
#include <QStandardItemModel>

namespace graunt::test {
namespace {

using Status = ui::Analysis::Status;

/// Starts a fit that would run for minutes, and waits until it reports progress.
void startLongFit(WindowDriver& user) {
    user.click("advanced");
    user.type("dimension", "10");
    user.type("bases", "40");
    user.type("tolerance", "1e-6");
    user.type("max_iterations", "100000");
    user.choose("centres", "Trained");
    QTRY_VERIFY_WITH_TIMEOUT(user.findVisible("jobText") != nullptr &&
                                 user.get<QLabel>("jobText").text().contains("Iteration"),
                             120'000);
}

int fittedFactors(WindowDriver& user) {
    return std::get<int>(user.analysis().results()->fit.model.options.at("dimension"));
}

/// Edits, mistakes and interruptions, each starting from the sample's fit.
class EditingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void init() {
        user_ = std::make_unique<WindowDriver>();
        user_->click("startSample");
        user_->settle();
    }

    void cleanup() { user_.reset(); }

    void theFormHasEveryDeclaredOption() {
        for (const ModelInfo& model : models()) {
            user_->choose("model", QString::fromStdString(model.title));
            if (std::ranges::any_of(model.options, &OptionSpec::advanced)) {
                user_->click("advanced");
            }
            for (const OptionSpec& option : model.options) {
                if (const auto& when = option.appliesWhen;
                    when && !user_->findVisible(option.key.c_str())) {
                    auto& box = user_->get<QComboBox>(when->key.c_str());
                    box.setCurrentIndex(when->negated
                                            ? box.count() - 1
                                            : box.findData(toString(when->value).c_str()));
                }
                VERIFY_CONTAINS(user_->get<QWidget>(option.key.c_str()).accessibleDescription(),
                                option.explanation.c_str());
            }
        }
    }

    void foldedAndIdleOptionsAreHandled() {
        QVERIFY(user_->findVisible("tau") == nullptr);
        user_->click("advanced");
        user_->type("tau", "7,5");
        user_->click("advanced");
        QCOMPARE(user_->get<QAbstractButton>("advanced").text(), "Advanced (1 changed)");
        QCOMPARE(toString(user_->analysis().choices().model), "state-space:tau=7.5");
        user_->choose("loadings", "Affine");
        QVERIFY(user_->findVisible("bases") == nullptr);
        QCOMPARE(toString(user_->analysis().choices().model), "state-space:loadings=affine");
    }

    void aModelThatCannotUseTheDataIsGreyedOut() {
        user_->choose("model", "Lee-Carter");
        user_->type("firstYear", "2009");
        const auto& box = user_->get<QComboBox>("model");
        const QStandardItem* item =
            qobject_cast<QStandardItemModel*>(box.model())->item(box.findText("State space"));
        QVERIFY(!item->isEnabled());
        VERIFY_CONTAINS(item->toolTip(), "at least 5 years");
    }

    void theLastEditWins() {
        for (const QString factors : {"9", "1", "8", "2"}) {
            user_->type("dimension", factors);
            user_->click("fit");
        }
        user_->settle();
        QCOMPARE(fittedFactors(*user_), 2);
        user_->openTab("Factors");
        QCOMPARE(user_->chart("factor-loadings").figure().curves.size(), 2U);
    }

    void aTypedNumberNeedsNoReturn() {
        auto& field = user_->get<QWidget>("dimension");
        QTest::keySequence(&field, QKeySequence::SelectAll);
        QTest::keyClicks(&field, "2");
        QTRY_COMPARE_WITH_TIMEOUT(fittedFactors(*user_), 2, 120'000);
    }

    void withoutRefitOldResultsAreMarked() {
        user_->click("refit");
        user_->type("dimension", "2");
        user_->settle();
        QCOMPARE(fittedFactors(*user_), 4);
        VERIFY_CONTAINS(user_->summary(), "from earlier options");
        user_->click("fit");
        user_->settle();
        QCOMPARE(fittedFactors(*user_), 2);
        VERIFY_CONTAINS(user_->summary(), "converged");

        user_->type("dimension", "3");
        user_->click("refit");
        user_->settle();
        QCOMPARE(fittedFactors(*user_), 3);
    }

    void theCaptionNamesTheYearsLeftOut() {
        user_->type("excludedYears", "1990-1991, 2012");
        user_->settle();
        VERIFY_CONTAINS(user_->chart("fan").figure().subject, "1974-2011 without 1990-1991 ·");
    }

    void fitsKeepTheirOwnOptions() {
        user_->trigger("duplicate");
        user_->type("dimension", "2");
        user_->selectInProject(1, 0);
        user_->settle();
        user_->openTab("Factors");
        QCOMPARE(user_->chart("factor-loadings").figure().curves.size(), 4U);
        QCOMPARE(user_->get<QWidget>("dimension").property("value").toInt(), 4);
        user_->selectInProject(1, 1);
        user_->openTab("Factors");
        QCOMPARE(user_->chart("factor-loadings").figure().curves.size(), 2U);
    }

    void badChoicesAreNamedAndTheResultsStay_data() {
        QTest::addColumn<QString>("field");
        QTest::addColumn<QString>("bad");
        QTest::addColumn<QString>("good");
        QTest::addColumn<QString>("cause");
        QTest::newRow("option") << "dimension" << "11" << "3" << "a whole number from 1 to 10";
        QTest::newRow("horizon") << "horizon" << "500" << "5" << "from 1 to 200";
        QTest::newRow("empty") << "firstYear" << "2050" << "1980" << "The selection is empty";
        QTest::newRow("list") << "excludedYears" << "war" << "1990" << "Excluded years";
    }

    void badChoicesAreNamedAndTheResultsStay() {
        QFETCH(const QString, field);
        QFETCH(const QString, bad);
        QFETCH(const QString, good);
        QFETCH(const QString, cause);
        const auto before = user_->analysis().results();
        user_->type(field, bad);
        user_->settle();
        VERIFY_CONTAINS(user_->message("fitError"), cause);
        VERIFY_CONTAINS(user_->summary(), "from earlier options");
        QVERIFY(user_->analysis().results() == before && user_->chartIds().contains("fan"));

        user_->type(field, good);
        user_->settle();
        QCOMPARE(user_->message("fitError"), "");
        QVERIFY(user_->analysis().results() != before);
    }

    void badFilesAreNamedAndTheProjectStays() {
        const Folder folder;
        user_->openFile(folder.write("letter.txt", "<b>Dear</b> colleague"));
        VERIFY_CONTAINS(user_->message("openError"),
                        "letter.txt has no line that names the columns");
        folder.write("Exposures_1x1.txt", hmdExposures("Iceland"));
        user_->openFile(folder.write("Deaths_1x1.txt", hmdDeaths("Norway")));
        VERIFY_CONTAINS(user_->message("openError"),
                        "the deaths are for Norway and the exposures for Iceland");
        QCOMPARE(user_->project().data().size(), 1U);
        QVERIFY(user_->chartIds().contains("fan"));
    }

    void aFailedSaveSaysWhy() {
        const Folder folder;
        QString shown;
        const auto readMessage = [&](QDialog& box) {
            shown = qobject_cast<QMessageBox*>(&box)->text();
            box.accept();
        };
        WindowDriver::answer(
            [&] { user_->get<QWidget>("fan").findChild<QAction*>("png")->trigger(); },
            {WindowDriver::choosePath(folder.path("absent/fan.png")), readMessage});
        VERIFY_CONTAINS(shown, "Cannot write");
    }

    void aFitThatDidNotConvergeSaysSoEverywhere() {
        user_->click("advanced");
        user_->type("max_iterations", "1");
        user_->settle();
        VERIFY_CONTAINS(user_->message("warnings"), "did not converge");
        const Folder folder;
        for (const QString name : {"fan.svg", "fan.csv"}) {
            user_->exportChart("fan", folder.path(name));
            QVERIFY(readFile(folder.path(name)).contains("did not converge"));
        }
    }

    void theWindowWorksDuringAFitAndCancelEndsIt() {
        startLongFit(*user_);
        user_->openTab("Residuals");
        QVERIFY(user_->chartIds().contains("residual-map"));
        QCOMPARE(user_->analysis().status(), Status::Fitting);
        user_->click("cancel");
        user_->settle();
        QCOMPARE(user_->analysis().status(), Status::Cancelled);
        VERIFY_CONTAINS(user_->summary(), "cancelled");
        QVERIFY(user_->findVisible("cancel") == nullptr && user_->analysis().results());
    }

    void severalFitsRunAtOnce() {
        startLongFit(*user_);
        user_->trigger("new-lee-carter");
        QTRY_COMPARE_WITH_TIMEOUT(user_->analysis().status(), Status::Current, 120'000);
        QCOMPARE(user_->project().analyses()[0]->status(), Status::Fitting);
    }

    void removingARunningFitStopsIt() {
        startLongFit(*user_);
        user_->trigger("remove");
        user_->settle();
        QVERIFY(user_->project().analyses().empty() && user_->chartIds().contains("lexis-rates"));
    }

    void closingDuringAFitIsClean() {
        startLongFit(*user_);
        const std::weak_ptr data = user_->project().data().front();
        WindowDriver::answer([&] { QVERIFY(user_->window().close()); },
                             {WindowDriver::press(QMessageBox::Discard)});
        user_->destroyWindow();
        // The worker held the data too, so they are gone only if it has ended.
        QVERIFY(data.expired());
    }

private:
    std::unique_ptr<WindowDriver> user_;
};

GRAUNT_SUITE(EditingTest);

} // namespace
} // namespace graunt::test

#include "editing_test.moc"
