#include "numeric/bordered_band.h"
#include "numeric/linear_algebra.h"
#include "support/suite.h"

#include <random>

namespace graunt::test {
namespace {

class BorderedBandTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void itAgreesWithLagrangeMultipliers_data() {
        QTest::addColumn<int>("band");
        QTest::addColumn<int>("width");
        QTest::addColumn<int>("full");
        QTest::addColumn<int>("bars");
        QTest::newRow("narrow") << 100 << 7 << 5 << 0;
        QTest::newRow("wide and barred") << 90 << 40 << 30 << 2;
        QTest::newRow("diagonal") << 49 << 0 << 1 << 1;
        QTest::newRow("no border") << 48 << 47 << 0 << 2;
        QTest::newRow("no band") << 0 << 10 << 12 << 0;
    }

    void itAgreesWithLagrangeMultipliers() {
        QFETCH(const int, band);
        QFETCH(const int, width);
        QFETCH(const int, full);
        QFETCH(const int, bars);
        std::seed_seq seed{band, width};
        std::mt19937_64 engine(seed);
        const auto random = [&](Index rows, Index columns) {
            MatrixXd matrix(rows, columns);
            for (double& value : matrix.reshaped()) {
                value = std::uniform_real_distribution(-1.0, 1.0)(engine);
            }
            return matrix;
        };
        const Index size = band + full;
        BorderedBand banded(band, width, full);
        banded.lower().diagonal().setConstant(400);
        MatrixXd whole = MatrixXd::Zero(size + bars, size + bars);
        whole.topLeftCorner(size, size) = banded.lower();
        const Index count = std::min(band, width + 1);
        for (Index first = 0; first + count <= band; ++first) {
            MatrixXd columns = MatrixXd::Zero(size + bars, 3);
            columns.middleRows(first, count) = random(count, 3);
            columns.middleRows(band, full) = random(full, 3);
            banded.subtractProducts(columns.topRows(size), first, count);
            whole -= columns * columns.transpose();
        }
        const MatrixXd barred = random(band, bars);
        whole.topRightCorner(band, bars) = barred;
        whole.bottomLeftCorner(bars, band) = barred.transpose();
        const VectorXd right = random(size, 1);

        const VectorXd expected = invert(whole).matrix.topLeftCorner(size, size) * right;
        const VectorXd found = banded.solve(right, barred).value_or(VectorXd::Zero(size));
        QVERIFY((found - expected).norm() < 1e-10 * expected.norm());
    }

    void aSaddleHasNoSolution() {
        for (const int negative : {30, 42}) {
            BorderedBand banded(40, 3, 4);
            banded.lower().diagonal().setOnes();
            banded.lower()(negative, negative) = -1;
            QVERIFY(!banded.solve(VectorXd::Ones(44)));
        }
    }
};

GRAUNT_SUITE(BorderedBandTest);

} // namespace
} // namespace graunt::test

#include "bordered_band_test.moc"
