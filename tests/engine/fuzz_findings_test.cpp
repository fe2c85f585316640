#include "fuzz/targets.h"
#include "support/suite.h"

namespace graunt::test {
namespace {

class FuzzFindingsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    /// A fuzzer that starts from refusals never reaches the code behind them.
    void theSeedsAreRead() {
        for (const std::string& seed : dataSeeds()) {
            QCOMPARE(QString::fromStdString(readAsData(seed)), "");
        }
        for (const std::string& seed : projectSeeds()) {
            QCOMPARE(QString::fromStdString(readAsProject(seed)), "");
        }
    }
};

GRAUNT_SUITE(FuzzFindingsTest);

} // namespace
} // namespace graunt::test

#include "fuzz_findings_test.moc"
