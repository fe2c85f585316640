#include "support/fixtures.h"
#include "support/suite.h"

#include <graunt/error.h>
#include <graunt/tables.h>

#include <QRandomGenerator>

#include <cmath>
#include <sstream>

namespace graunt::test {
namespace {

QByteArray csvOf(const Table& table) {
    std::ostringstream text;
    writeCsv(text, table);
    return QByteArray::fromStdString(text.str());
}

class OutputTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void numbersReadBackExactly() {
        QRandomGenerator random(1);
        std::vector<TableRow> rows(500);
        for (TableRow& row : rows) {
            row = {std::ldexp(random.generateDouble() - 0.5, random.bounded(-60, 60))};
        }
        const QList<CsvRow> read = parseCsv(csvOf(makeTable({"x"}, rows)));
        QCOMPARE(read.size(), std::ssize(rows));
        for (qsizetype i = 0; i < read.size(); ++i) {
            QVERIFY(read[i]["x"].toDouble() == std::get<double>(rows[i][0]));
        }
    }

    void textIsQuotedAndNeverAFormula() {
        const Table table =
            makeTable({"a", "b", "c", "d"}, {{"England, \"Wales\"", "=1+1", missing, -2.5}});
        QCOMPARE(csvOf(table), "a,b,c,d\n\"England, \"\"Wales\"\"\",'=1+1,,-2.5\n");
    }

    void noFormulaHidesBehindAnotherDelimiter() {
        const Table table = makeTable({"a"}, {{" @x"}, {"a;=1"}, {"a\t\"+1"}, {"a, -1 and b=-1"}});
        QCOMPARE(csvOf(table), "a\n' @x\na;'=1\n\"a\t\"\"'+1\"\n\"a, -1 and b=-1\"\n");
    }

    void aDecimalCommaLeavesTextAlone() {
        std::ostringstream text;
        writeCsvAs(text, makeTable({"a", "b", "c"}, {{"St. Kilda; 1.5", -2.5e-9, 3}}),
                   decimalCommaCsv);
        QCOMPARE(text.str(), "a;b;c\n\"St. Kilda; 1.5\";-2,5e-09;3\n");
    }

    void aFailedWriteLeavesEarlierResultsWhole() {
        const Folder folder;
        folder.write("rates.csv", "earlier");
        QVERIFY(QDir(folder.path()).mkdir("summary.json"));
        const QString error = errorOf<OutputError>(
            [&] { writeResults(analyseSample("lee-carter"), folder.path().toStdString()); });
        VERIFY_CONTAINS(error, "summary.json");
        QCOMPARE(readFile(folder.path("rates.csv")), "earlier");
        QCOMPARE(folder.fileNames(), QStringList({"rates.csv", "summary.json"}));
    }
};

GRAUNT_SUITE(OutputTest);

} // namespace
} // namespace graunt::test

#include "output_test.moc"
