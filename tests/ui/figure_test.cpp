#include "figure/clipping.h"
#include "figure/ticks.h"
#include "support/suite.h"

#include <QRandomGenerator>

#include <cmath>

namespace graunt::test {
namespace {

using namespace ui;

QString labelsOf(const FigureAxis& axis, Interval positions, int most) {
    QStringList labels;
    for (const Tick& tick : ticksFor(axis, positions, most)) {
        labels.append(tick.label);
    }
    return labels.join(' ');
}

class FigureTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void ticksAreRound() {
        QCOMPARE(labelsOf({.wholeNumbers = true}, {1951, 2042}, 6), "1960 1980 2000 2020 2040");
        QCOMPARE(labelsOf({.wholeNumbers = true}, {0.5, 3.2}, 10), "1 2 3");
        QCOMPARE(labelsOf({}, {-0.12, 0.21}, 4), "−0.1 0.0 0.1 0.2");
        QCOMPARE(labelsOf({.logarithmic = true}, {-4.2, 0.1}, 6), "0.0001 0.001 0.01 0.1 1");
        QCOMPARE(labelsOf({.logarithmic = true}, {std::log10(0.0105), std::log10(0.0165)}, 5),
                 "0.012 0.014 0.016");
    }

    void everyLabelSaysWhereItIs() {
        QRandomGenerator random(1);
        for (int trial = 0; trial < 2000; ++trial) {
            const FigureAxis axis{.logarithmic = trial % 2 == 0};
            const double low = random.bounded(20.0) - 15;
            const Interval range{low, low + std::pow(10, random.bounded(5.0) - 3.5)};
            const int most = random.bounded(4, 12);
            const std::vector<Tick> ticks = ticksFor(axis, range, most);
            QVERIFY(!ticks.empty() && std::ssize(ticks) <= most);
            double last = range.low - 1e-6 * range.length();
            for (const auto& [position, label] : ticks) {
                QVERIFY(position > last && position <= range.high + 1e-6 * range.length());
                COMPARE_NEAR(positionOf(axis, QString(label).replace("−", "-").toDouble()),
                             position, 1e-6 * range.length());
                last = position;
            }
        }
    }

    void linesAreCutAtTheSidesAndAtGaps() {
        const Curve line{.x = {0, 1, 2, 3, 4, 5}, .y = {0, 4, 0, missing, 1, 1}};
        const auto stretches = clipLine({}, line, {{0.25, 4.5}, {0, 2}});
        QCOMPARE(stretches, std::vector<Polyline>(
                                {{{0.25, 1}, {0.5, 2}}, {{1.5, 2}, {2, 0}}, {{4, 1}, {4.5, 1}}}));
    }

    void zerosHaveAPlaceOnALogAxis() {
        const Figure figure{.y = {.logarithmic = true}};
        const Viewport view{{0, 2}, {-3, 0}};
        const Curve points{.mark = Mark::Points, .x = {0, 1, 2}, .y = {0.1, 0, missing}};
        QCOMPARE(clipPoints(figure, points, view).points, Polyline({{0, -1}}));
        QCOMPARE(clipPoints(figure, points, view).zeros.size(), 1);

        const Curve band{.mark = Mark::Band, .x = {0, 1}, .y = {0, 0}, .upper = {0.1, HUGE_VAL}};
        const BandEdges edges = clipBand(figure, band, view).at(0);
        QCOMPARE(edges.lower, Polyline({{0, -3}, {1, -3}}));
        QCOMPARE(edges.upper.back(), QPointF(1, 0));
    }

    void nothingIsDrawnOutsideTheView() {
        QRandomGenerator random(2);
        for (int trial = 0; trial < 300; ++trial) {
            Curve band{.mark = Mark::Band};
            for (int x = 0; x < 12; ++x) {
                band.x.push_back(x);
                band.y.push_back(random.bounded(8) == 0 ? missing : random.bounded(10.0));
                band.upper.push_back(band.y.back() + random.bounded(3.0));
            }
            const QPointF corner(random.bounded(10.0), random.bounded(10.0));
            const Viewport view{{corner.x(), corner.x() + 2.5}, {corner.y(), corner.y() + 2}};
            std::vector<Polyline> all = clipLine({}, {.x = band.x, .y = band.y}, view);
            for (const auto& [lower, upper] : clipBand({}, band, view)) {
                COMPARE_NEAR(lower.front().x(), upper.front().x(), 1e-4);
                all.insert(all.end(), {lower, upper});
            }
            for (const Polyline& line : all) {
                for (const QPointF point : line) {
                    QVERIFY(view.x.contains(point.x()) && view.y.contains(point.y()));
                }
            }
        }
    }

    void aFlatOrEmptyFigureStillHasAView() {
        for (const Curve& curve :
             {Curve{}, Curve{.x = {5}, .y = {0}}, Curve{.x = {1, 2}, .y = {3, 3}}}) {
            const Viewport view = viewportOf({.curves = {curve}}, {});
            QVERIFY(view.x.length() > 0 && view.y.length() > 0);
        }
    }
};

GRAUNT_SUITE(FigureTest);

} // namespace
} // namespace graunt::test

#include "figure_test.moc"
