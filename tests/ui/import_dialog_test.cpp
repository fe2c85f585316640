#include "support/fixtures.h"
#include "support/shared_data.h"
#include "support/suite.h"
#include "support/tables.h"
#include "ui/window_driver.h"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QTableWidget>
#include <QTreeWidget>

namespace graunt::test {
namespace {

void open(WindowDriver& user, const QStringList& paths) {
    user.window().open(paths);
    user.settle();
}

void choose(WindowDriver& user, const QString& box, const QString& item) {
    user.choose(box, item);
    user.settle();
}

void confirm(WindowDriver& user) {
    user.click("importOpen");
    user.settle();
}

void toggle(QAbstractItemView& list, int row) {
    list.setCurrentIndex(list.model()->index(row, 0));
    QTest::keyClick(&list, Qt::Key_Space);
}

const Dataset& lastData(WindowDriver& user) {
    return user.data().at(user.data().size() - 1)->data;
}

class ImportDialogTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void anArchivesPopulationsAreChosen() {
        NamedContents members;
        for (const QByteArray name : {"Spain", "Italy", "Norway", "Iceland", "Chile", "Japan"}) {
            members += {{name + "/Deaths_1x1.txt", hmdDeaths(name)},
                        {name + "/Exposures_1x1.txt", hmdExposures(name)}};
        }
        const Folder folder;
        WindowDriver user;
        user.openFile(folder.write("hmd.zip", zipOf(members)));
        auto& list = user.get<QTreeWidget>("importPopulations");
        QCOMPARE(list.topLevelItemCount(), 6);
        QVERIFY(!user.get<QPushButton>("importOpen").isEnabled());
        toggle(list, 2);
        VERIFY_CONTAINS(user.get<QLabel>("importName").text(), "Italy/Deaths_1x1.txt");
        QCOMPARE(user.get<QTableWidget>("importPreview").item(1, 2)->text(), "20.25");
        confirm(user);
        QVERIFY(user.findVisible("importDialog") == nullptr);
        QCOMPARE(user.data().size(), 1U);
        QCOMPARE(user.summary(), "Italy · female and male");

        open(user, {folder.path("hmd.zip")});
        user.click("importAll");
        confirm(user);
        QCOMPARE(user.data().size(), 6U);
    }

    void columnsSexAndPopulationAreAssigned() {
        const Folder folder;
        WindowDriver user;
        open(user,
             {folder.write(
                 "mine.csv",
                 textOf(longRows(select(smallSample(), {.sexes = {Sex::Male}})).mid(1), ","))});
        VERIFY_CONTAINS(user.message("importRemarks"), "no column names");
        QVERIFY(!user.get<QPushButton>("importOpen").isEnabled());
        for (int column = 2; const QString name : {"Year", "Age", "Deaths", "Exposures"}) {
            user.type(QString("importColumn%1").arg(column++), name);
            user.settle();
        }
        VERIFY_CONTAINS(user.message("importRemarks"), "which sex");
        choose(user, "importSex", "Male");
        user.type("importPopulation", "DNK");
        user.settle();
        QVERIFY(user.findVisible("importDialog") != nullptr);
        confirm(user);
        QCOMPARE(differenceBetween(lastData(user), select(smallSample(), {.sexes = {Sex::Male}})),
                 "");
        VERIFY_CONTAINS(user.summary(), "Denmark, male");
    }

    void theUsualNamesAreOneClickAway() {
        REQUIRE_SHARED_DATA();
        WindowDriver user;
        open(user, {sharedPath("forms/old_MPv5_Mx_5x1_AUT_user_edited.txt")});
        user.click("importSuggestion");
        user.settle();
        QCOMPARE(user.get<QComboBox>("importColumn3").currentText(), "1-4");
        QCOMPARE(user.get<QComboBox>("importStatistic").currentText(), "Death rates");
        choose(user, "importSex", "Female");
        confirm(user);
        QCOMPARE(user.summary(), "Austria, female · ages 0-110+ · 1956-2006");
        // Rates alone get the first model that can use them.
        user.click("fitData");
        user.settle();
        QCOMPARE(user.analysis().model().id, "random-walk");
        VERIFY_CONTAINS(user.summary(), "fitted to 1956-2006");
    }

    void aFaultInTheNumbersIsCorrectedInPlace() {
        const Folder folder;
        WindowDriver user;
        open(user, {folder.write("deaths.csv", "Year;Age;Male\n2000;0;1,234\n"),
                    folder.write("exposures.csv", "Year;Age;Male\n2000;0;90000\n")});
        VERIFY_CONTAINS(user.message("importError"), "line 2: '1,234' may have a decimal mark");
        confirm(user);
        VERIFY_CONTAINS(user.message("importError"), "'1,234'");
        choose(user, "importDecimalMark", "Point: 1,234.5");
        confirm(user);
        QCOMPARE(lastData(user).series[0]->deaths(0, 0), 1234);
    }

    void aFileCanBeLeftOut() {
        const Folder folder;
        WindowDriver user;
        open(user,
             {folder.write("d.txt", hmdDeaths()), folder.write("e.txt", hmdExposures()),
              folder.write("b.txt", "Norway, Births\n\nYear Female Male Total\n2000 1 1 2\n")});
        VERIFY_CONTAINS(user.message("importError"), "b.txt holds births");
        toggle(user.get<QListWidget>("importTables"), 2);
        user.settle();
        QCOMPARE(user.message("importError"), "");
        confirm(user);
        QCOMPARE(user.data().size(), 1U);
    }

    void aPlainPairHasAPreviewOnRequest() {
        const Folder folder;
        folder.write("e.txt", hmdExposures());
        WindowDriver user;
        WindowDriver::answer([&] { user.trigger("preview"); },
                             {WindowDriver::choosePath(folder.write("d.txt", hmdDeaths()))});
        user.settle();
        QCOMPARE(user.get<QListWidget>("importTables").count(), 2);
        QCOMPARE(user.get<QLineEdit>("importPopulation").text(), "Norway");
        user.click("importOpen");
        user.click("importCancel");
        user.settle();
        QVERIFY(user.data().empty());
    }

    void eachPopulationShowsItsOwnNotices() {
        const Folder folder;
        for (const QByteArray name : {"Iceland", "Norway"}) {
            folder.write(name + "/Deaths.txt", hmdDeaths(name));
            folder.write(name + "/Exposures.txt", name == "Norway"
                                                      ? hmdExposures().replace("2601.00", "   0.00")
                                                      : hmdExposures(name));
        }
        WindowDriver user;
        open(user, {folder.path()});
        confirm(user);
        QCOMPARE(user.message("warnings"), "");
        user.selectInProject("data", 1);
        VERIFY_CONTAINS(user.message("warnings"), "Norway, total: deaths with no exposure");
    }
};

GRAUNT_SUITE(ImportDialogTest);

} // namespace
} // namespace graunt::test

#include "import_dialog_test.moc"
