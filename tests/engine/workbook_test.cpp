#include "support/fixtures.h"
#include "support/suite.h"
#include "support/workbooks.h"

#include <graunt/workbook.h>

#include <QRegularExpression>

#include <cmath>

namespace graunt::test {
namespace {

ReadWorkbook writtenAndRead(const std::vector<Sheet>& sheets) {
    const Folder folder;
    writeWorkbook(folder.path("w.xlsx").toStdString(), sheets);
    return readWorkbook(folder.path("w.xlsx"));
}

class WorkbookTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void textStaysText() {
        const std::vector<std::string> texts{"=1+1", "+SUM(A1)",      "@x",         "007",
                                             "1-4",  "Côte d'Ivoire", "<a> & \"b\""};
        std::vector<TableRow> rows;
        rows.reserve(texts.size());
        for (const std::string& text : texts) {
            rows.push_back({text});
        }
        const SheetCells cells =
            writtenAndRead({{"names", "", makeTable({"=name"}, rows)}}).sheets["names"];
        QCOMPARE(cells.at(0).at(0), "=name");
        for (qsizetype row = 1; const std::string& text : texts) {
            QCOMPARE(cells.at(row++).at(0), QVariant(QString::fromStdString(text)));
        }
    }

    void numbersStayNumbersAndMissingOnesAreEmpty() {
        const SheetCells cells =
            writtenAndRead(
                {{"n", "", makeTable({"a", "b", "c", "d"}, {{1990, 1.0 / 3, missing, 2.5e-9}})}})
                .sheets["n"];
        QCOMPARE(cells.at(1).at(0).toInt(), 1990);
        COMPARE_NEAR(cells.at(1).at(1).toDouble(), 1.0 / 3, 1e-16);
        QVERIFY(cells.at(1).at(1).typeId() == QMetaType::Double && cells.at(1).at(2).isNull());
        QCOMPARE(cells.at(1).at(3).toDouble(), 2.5e-9);
    }

    void sheetsGetNamesThatExcelAllows() {
        const Table table = makeTable({"a"}, {{1}});
        const std::string longName = "Île-de-France, Île-de-France, Île-de-France";
        const QStringList names = writtenAndRead({{"a/b[1]:*?\\", "", table},
                                                  {"Rates", "", table},
                                                  {"rates", "", table},
                                                  {longName, "", table},
                                                  {longName, "", table},
                                                  {"'", "", table}})
                                      .names;
        QSet<QString> distinct;
        for (const QString& name : names) {
            QVERIFY2(!name.isEmpty() && name.size() <= 31 &&
                         !name.contains(QRegularExpression(R"([\[\]:*?/\\]|^'|'$)")),
                     qPrintable(name));
            distinct.insert(name.toLower());
        }
        QCOMPARE(distinct.size(), 6);
    }

    void aStoppedWorkbookLeavesTheEarlierFile() {
        const Folder folder;
        const std::stop_source stop;
        stop.request_stop();
        writeWorkbook(folder.write("w.xlsx", "earlier").toStdString(),
                      std::vector<Sheet>{{"a", "", makeTable({"a"}, {{1}})}}, stop.get_token());
        QCOMPARE(readFile(folder.path("w.xlsx")), "earlier");
        QCOMPARE(folder.fileNames(), {"w.xlsx"});
    }
};

GRAUNT_SUITE(WorkbookTest);

} // namespace
} // namespace graunt::test

#include "workbook_test.moc"
