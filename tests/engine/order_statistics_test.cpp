#include "numeric/order_statistics.h"
#include "support/suite.h"

#include <QRandomGenerator>

namespace graunt::test {
namespace {

class OrderStatisticsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void drawsOfEitherSignAreSorted() {
        QRandomGenerator random(1);
        for (const double lowest : {-200.0, -100.0, -0.1, 0.0}) {
            for (const int count : {0, 1, 7, 5000}) {
                std::vector<float> draws(count);
                std::ranges::generate(
                    draws, [&] { return static_cast<float>(lowest + random.bounded(150.0)); });
                std::vector<float> expected = draws;
                std::ranges::sort(expected);
                sortDraws(draws);
                QCOMPARE(draws, expected);
            }
        }
    }
};

GRAUNT_SUITE(OrderStatisticsTest);

} // namespace
} // namespace graunt::test

#include "order_statistics_test.moc"
