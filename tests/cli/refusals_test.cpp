#include "support/all_tables.h"
#include "support/shell.h"
#include "support/suite.h"

namespace graunt::test {
namespace {

/// It would run for minutes, so only a refusal that comes first is in time.
constexpr const char* slowFit =
    "timeout 20 graunt-cli fit --sample --model lstm-bagged:replicates=10000,lag=20 ";

class RefusalsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void anAbsurdRequestIsRefusedAtOnce_data() {
        QTest::addColumn<QString>("flags");
        QTest::addColumn<QString>("message");
        QTest::newRow("paths") << "--model cbd --paths 1000000000" << "from 1 to 100000";
        QTest::newRow("overflow") << "--model cbd --paths 100000000000" << "--paths";
        QTest::newRow("horizon") << "--model cbd --horizon 1000000000" << "from 1 to 200";
        QTest::newRow("replicates")
            << "--model cbd:bootstrap=poisson,replicates=1000000000" << "from 2 to 10000";
        QTest::newRow("cohorts") << "--model cbd --cohorts 1-1000000" << "--cohorts";
        QTest::newRow("years") << "--model cbd --exclude-years 1-2000000000" << "--exclude-years";
        QTest::newRow("memory") << "--model dysm --paths 100000 --horizon 200"
                                << "Ask for fewer paths";
        QTest::newRow("members") << "--model ensemble:members=cbd+dysm --paths 100000 --horizon 200"
                                 << "Ask for fewer paths";
    }

    void anAbsurdRequestIsRefusedAtOnce() {
        QFETCH(const QString, flags);
        QFETCH(const QString, message);
        const Folder folder;
        const ShellRun refused =
            shell(folder, "timeout 20 graunt-cli fit --sample --out out " + flags);
        QCOMPARE(refused.status, 2);
        VERIFY_CONTAINS(refused.err, message);
    }

    void aFolderThatCannotBeWrittenIsRefusedBeforeTheFit() {
        if (!QFileInfo::exists("/proc/self")) {
            QSKIP("It needs a folder that not even root can write in.");
        }
        const Folder folder;
        for (const char* flags :
             {"--out /proc/self", "--out /proc/self/new", "--out out --save /proc/self/p.graunt"}) {
            const ShellRun refused = shell(folder, QString(slowFit) + flags);
            QCOMPARE(refused.status, 2);
            VERIFY_CONTAINS(refused.err, "error: Cannot ");
        }
    }

    /// A limit on the size of files fails a write as a full disk does.
    void aFullDiskKeepsTheEarlierResults() {
        const Folder folder;
        const QString fit =
            "graunt-cli fit --sample --sex male --ages 60-89 --paths 20 --out out --model ";
        QCOMPARE(shell(folder, fit + "cbd").status, 0);
        const auto earlier = csvFilesIn(folder.path("out"));
        const QStringList names = QDir(folder.path("out")).entryList();
        // The first files fit within it, and a later one does not.
        const ShellRun refused =
            shell(folder, "trap '' XFSZ; ulimit -f 600; " + fit + "plat --life-tables");
        QCOMPARE(refused.status, 2);
        VERIFY_CONTAINS(refused.err, "Cannot write out/");
        QCOMPARE(differingFiles(csvFilesIn(folder.path("out")), earlier), {});
        QCOMPARE(QDir(folder.path("out")).entryList(), names);
    }
};

GRAUNT_SUITE(RefusalsTest);

} // namespace
} // namespace graunt::test

#include "refusals_test.moc"
