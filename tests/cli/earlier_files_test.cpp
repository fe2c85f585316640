#include "support/shell.h"
#include "support/suite.h"

#include <QDir>

namespace graunt::test {
namespace {

constexpr const char* quickFit =
    "graunt-cli fit --sample --sex male --ages 60-89 --horizon 3 --paths 50 ";

QStringList draftsIn(const QString& folder) {
    return QDir(folder).entryList({"*.part"});
}

/// What a command does with the files that it finds where it writes.
class EarlierFilesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aReplacedProjectIsKeptAsABackup() {
        const Folder folder;
        const QString save = QString(quickFit) + "--save p.graunt --model ";
        QVERIFY(!shell(folder, save + "cbd").err.contains("backup"));
        const QByteArray first = readFile(folder.path("p.graunt"));
        VERIFY_CONTAINS(shell(folder, save + "apc").err, "the backup p.backup-1.graunt");
        const QByteArray second = readFile(folder.path("p.graunt"));
        VERIFY_CONTAINS(shell(folder, save + "m6").err, "the backup p.backup-2.graunt");
        QVERIFY(first != second && readFile(folder.path("p.backup-1.graunt")) == first &&
                readFile(folder.path("p.backup-2.graunt")) == second);
    }

    void tablesOfAnotherRunAreNamed() {
        const Folder folder;
        const QString fit = QString(quickFit) + "--model cbd --out o ";
        QCOMPARE(shell(folder, fit + "--life-tables && touch o/mine.csv").status, 0);
        QVERIFY(!shell(folder, fit + "--life-tables").err.contains("earlier run"));
        const QString said = shell(folder, fit).err;
        VERIFY_CONTAINS(said, "annuities.csv");
        QVERIFY(!said.contains("mine.csv") && !said.contains("rates.csv"));
        VERIFY_CONTAINS(readFile(folder.path("o/summary.json")), "tables_of_another_run");
        QVERIFY(QFile::exists(folder.path("o/annuities.csv")));
    }

    void anInterruptedWriteLeavesNoDraft() {
        const Folder folder;
        const auto endedBy = [&](const QString& signal) {
            return shell(folder,
                         "graunt-cli fit --sample --model lee-carter --horizon 100 "
                         "--life-tables --paths 4000 --out o & job=$!; "
                         "while kill -0 $job && ! ls o/*.part; do sleep 0.02; done; kill -" +
                             signal + " $job; wait $job");
        };
        VERIFY_CONTAINS(endedBy("TERM").err, "The writing was interrupted");
        QCOMPARE(QDir(folder.path("o")).entryList(QDir::Files), {});

        // Nothing can tidy up after this signal, so the next run does.
        endedBy("KILL");
        QVERIFY(!draftsIn(folder.path("o")).isEmpty());
        folder.write("o/film.mp4.part", "another program's");
        QCOMPARE(shell(folder, QString(quickFit) + "--model cbd --out o").status, 0);
        QCOMPARE(draftsIn(folder.path("o")), {"film.mp4.part"});
    }
};

GRAUNT_SUITE(EarlierFilesTest);

} // namespace
} // namespace graunt::test

#include "earlier_files_test.moc"
