#include "support/fixtures.h"
#include "support/shared_data.h"
#include "support/suite.h"
#include "timeseries/arima.h"
#include "timeseries/random_walk.h"
#include "timeseries/residual_tests.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <cmath>
#include <numeric>

namespace graunt::test {
namespace {

QJsonObject referenceSeries() {
    return QJsonDocument::fromJson(readFile(sharedPath("reference/time_series.json"))).object();
}

std::vector<double> valuesOf(const QJsonObject& reference) {
    std::vector<double> values;
    for (const auto value : reference["series"].toArray()) {
        values.push_back(value.toDouble());
    }
    return values;
}

ArimaOrder orderOf(const QJsonObject& reference) {
    const QJsonArray order = reference["order"].toArray();
    return {order[0].toInt(), order[1].toInt(), order[2].toInt(), reference["drift"].toBool()};
}

std::vector<double> coefficientsOf(const QJsonObject& reference, const QString& kind, int count) {
    std::vector<double> values;
    for (int lag = 1; lag <= count; ++lag) {
        values.push_back(reference["coefficients"][kind + QString::number(lag)].toDouble());
    }
    return values;
}

double sdAfter(const IndexProcess& process, int steps) {
    return std::sqrt(process.variance(MatrixXd::Ones(1, 1), steps)(steps - 1));
}

void compareWith(const QJsonObject& reference, const Arima& found) {
    const double tolerance = found.order.ma > 0 ? 1e-2 : 1e-3;
    for (std::size_t lag = 0; lag < found.ar.size(); ++lag) {
        COMPARE_NEAR(found.ar[lag], coefficientsOf(reference, "ar", found.order.ar)[lag],
                     tolerance);
    }
    for (std::size_t lag = 0; lag < found.ma.size(); ++lag) {
        COMPARE_NEAR(found.ma[lag], coefficientsOf(reference, "ma", found.order.ma)[lag],
                     tolerance);
    }
    COMPARE_NEAR(found.constant, reference["coefficients"]["drift"].toDouble(), 1e-3);
    COMPARE_NEAR(found.variance, reference["sigma2"].toDouble(), tolerance);
    COMPARE_NEAR(found.logLikelihood, reference["log_likelihood"].toDouble(), 1e-3);
    COMPARE_NEAR(found.aicc, reference["aicc"].toDouble(), 1e-3);
    const double mean = found.known.mean(18)(17);
    COMPARE_NEAR(mean / reference["mean_at_18"].toDouble(), 1, 1e-3);
    COMPARE_NEAR(normalBand(mean, sdAfter(found.known, 18), 0.95).upper /
                     reference["upper_95_at_18"].toDouble(),
                 1, 1e-3);
}

/// Thirty irregular values on a slope, three of them missing.
std::vector<double> gappedSeries(double slope) {
    std::vector<double> values;
    for (int t = 1; t <= 30; ++t) {
        const double value = std::round(1000 * std::sin(t) + 500 * std::cos(t * t)) / 100;
        values.push_back(t == 8 || t == 9 || t == 20 ? missing : value + slope * t);
    }
    return values;
}

class TimeSeriesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    // From R's forecast 8.20. In two of its fits the search stopped at a double root of the moving
    // average, which is no maximum. There the reference's own coefficients must give its figures,
    // and the fit must reach what R's Arima does from its default start.
    void matchesTheReferenceFits() {
        REQUIRE_SHARED_DATA();
        const QMap<QString, double> trueMaxima{{"AUS male", -110.5751}, {"AUS female", -120.3175}};
        const QJsonObject all = referenceSeries();
        int compared = 0;
        for (const QString& name : all.keys()) {
            const std::vector<double> series = valuesOf(all[name].toObject());
            for (const auto entry : all[name]["arima"].toArray()) {
                const QJsonObject reference = entry.toObject();
                const ArimaOrder order = orderOf(reference);
                Arima found = fitArima(series, order);
                if (order.differences == 2 && trueMaxima.contains(name)) {
                    COMPARE_NEAR(found.logLikelihood, trueMaxima[name], 1e-3);
                    found = arimaWith(series, order, {}, coefficientsOf(reference, "ma", 2));
                }
                compareWith(reference, found);
                ++compared;
            }
        }
        QCOMPARE(compared, 24);
    }

    void choosesOrdersAsGoodAsTheReference() {
        REQUIRE_SHARED_DATA();
        const QJsonObject all = referenceSeries();
        QCOMPARE(all.size(), 6);
        for (const auto entry : all) {
            const QJsonObject reference = entry.toObject();
            const Arima found = automaticArima(valuesOf(reference));
            QCOMPARE(found.order.differences,
                     reference["automatic_choice"].toString().section(',', 1, 1).toInt());
            QVERIFY(found.aicc <= reference["automatic_aicc"].toDouble() + 1e-3);
        }
        // From urca's ur.kpss, with one lag.
        COMPARE_NEAR(kpssStatistic(valuesOf(all["AUS male"].toObject())), 2.424724, 1e-6);
    }

    // From R's arima, whose variance has no degrees-of-freedom correction.
    void bridgesGapsAsRDoes() {
        const Arima trending = fitArima(gappedSeries(-2), {1, 1, 1});
        COMPARE_NEAR(trending.ar[0], 0.07627, 1e-3);
        COMPARE_NEAR(trending.ma[0], 0.21506, 1e-3);
        COMPARE_NEAR(trending.constant, -2.79359, 1e-3);
        COMPARE_NEAR(trending.logLikelihood, -90.99996, 1e-4);
        COMPARE_NEAR(trending.known.mean(5)(4), -84.8450, 1e-2);
        COMPARE_NEAR(sdAfter(trending.known, 5) * std::sqrt(23.0 / 26), 21.3360, 1e-2);

        const Arima level = fitArima(gappedSeries(0), {2, 0, 0});
        COMPARE_NEAR(level.ar[0], 0.86854, 1e-3);
        COMPARE_NEAR(level.ar[1], -0.73058, 1e-3);
        COMPARE_NEAR(level.constant, 0.68261, 1e-3);
        COMPARE_NEAR(level.logLikelihood, -82.19409, 1e-4);
        COMPARE_NEAR(level.known.mean(5)(2), 7.04068, 1e-2);
        COMPARE_NEAR(sdAfter(level.known, 5) * std::sqrt(24.0 / 27), 7.39703, 1e-2);
    }

    // From R's stats and tseries, and SciPy.
    void matchesTheReferenceResidualTests() {
        REQUIRE_SHARED_DATA();
        const QJsonObject all = referenceSeries();
        QCOMPARE(all.size(), 6);
        for (const auto entry : all) {
            std::vector<double> values = valuesOf(entry.toObject());
            std::adjacent_difference(values.begin(), values.end(), values.begin());
            const auto steps = std::span(values).subspan(1);
            const QJsonObject tests = entry.toObject()["tests_on_first_differences"].toObject();
            for (const auto& [name, found] : {std::pair{"shapiro_wilk", shapiroWilk(steps)},
                                              {"jarque_bera", jarqueBera(steps)},
                                              {"dagostino_pearson", dagostinoPearson(steps)},
                                              {"adf", augmentedDickeyFuller(steps)}}) {
                COMPARE_NEAR(found.statistic, tests[name][0].toDouble(), 1e-3);
                COMPARE_NEAR(found.p, tests[name][1].toDouble(), 1e-3);
            }
        }
    }

    void anArimaWithoutLagsIsTheRandomWalk() {
        const std::vector<double> series = gappedSeries(-2);
        const Arima arima = fitArima(series, {0, 1, 0});
        const RandomWalk walk =
            estimateRandomWalk(Eigen::Map<const MatrixXd>(series.data(), 1, std::ssize(series)));
        COMPARE_NEAR(arima.constant, walk.drift(0), 1e-9);
        COMPARE_NEAR(arima.constantSd, std::sqrt(walk.covariance(0) / 29), 1e-9);
        COMPARE_NEAR(sdAfter(arima.known, 12), sdAfter(walk.process(false), 12), 1e-8);
        COMPARE_NEAR(sdAfter(arima.uncertain, 12), sdAfter(walk.process(true), 12), 1e-8);
    }

    void aWalkKeepsTheCorrelationOfItsSteps() {
        // Less their drifts of 1 and -1, the steps are (1, -1, 0) and (2, 0, -2).
        const RandomWalk walk = estimateRandomWalk(MatrixXd{{0, 2, 2, 3}, {0, 1, 0, -3}});
        QVERIFY(walk.covariance.isApprox(MatrixXd{{1, 1}, {1, 4}}));
        const IndexProcess process = walk.process(true);
        const MatrixXd sum = MatrixXd::Ones(1, 2);
        const double variance = 7 * (6 + 36.0 / 3);
        COMPARE_NEAR(process.variance(sum, 6)(5), variance, 1e-9);

        constexpr int paths = 20'000;
        double squares = 0;
        RandomEngine engine(deriveSeed(1, 0));
        for (int path = 0; path < paths; ++path) {
            squares += std::pow(process.draw(6, engine).col(5).sum(), 2);
        }
        COMPARE_NEAR(squares / paths / variance, 1, 4 * std::sqrt(2.0 / paths));
    }

    void recoversSimulatedOrders() {
        RandomEngine engine(deriveSeed(2, 0));
        const std::vector<double> ar{0.7};
        const Arima truth = arimaWith(gappedSeries(-9), {1, 1, 0}, ar, {});
        const Arima found = automaticArima(toVector(truth.known.draw(600, engine).row(0)), 1);
        QVERIFY(found.order.constant);
        // Whichever lags it takes, the next ten years are as uncertain as the truth has them.
        COMPARE_NEAR(sdAfter(found.known, 10) / sdAfter(truth.known, 10), 1, 0.25);
        COMPARE_NEAR(found.constant, truth.constant, 4 * found.constantSd);
    }

    void aSeriesWithoutNoiseGoesStraightOn() {
        std::vector<double> line(20);
        std::ranges::generate(line, [value = 5.0]() mutable { return value -= 0.25; });
        const Arima found = automaticArima(line);
        COMPARE_NEAR(found.uncertain.mean(4)(3), -1, 1e-6);
        COMPARE_NEAR(sdAfter(found.uncertain, 4), 0, 1e-5);
        COMPARE_NEAR(automaticArima(std::vector(8, 3.0)).known.mean(2)(1), 3, 1e-9);
    }
};

GRAUNT_SUITE(TimeSeriesTest);

} // namespace
} // namespace graunt::test

#include "time_series_test.moc"
