#include "numeric/poisson.h"
#include "numeric/random.h"
#include "scoring/cell_scores.h"
#include "support/suite.h"

#include <boost/random/normal_distribution.hpp>

#include <cmath>
#include <numbers>

namespace graunt::test {
namespace {

/// By the trapezoid rule, on a grid that is fine beside both the normal and the Poisson.
double probabilityOf(double deaths, double logMean, double sd) {
    const double step = std::min(sd, 1 / std::sqrt(deaths + 1)) / 10;
    const auto steps = static_cast<int>(15 * sd / step);
    double sum = 0;
    for (int at = -steps; at <= steps; ++at) {
        const double z = at * step / sd;
        sum += std::exp(poissonLogProbability(deaths, std::exp(logMean + at * step)) - z * z / 2);
    }
    return sum * step / sd / std::sqrt(2 * std::numbers::pi);
}

/// The integral of the squared gap between the distribution function and the outcome's.
double exactCrps(double logMean, double sd, double deaths) {
    double below = 0;
    double sum = 0;
    for (int count = 0; count < 600; ++count) {
        below += probabilityOf(count, logMean, sd);
        sum += std::pow(below - (count >= deaths ? 1 : 0), 2) *
               std::log((count + 1) / std::max<double>(count, 0.5));
    }
    return sum;
}

std::vector<float> drawsOf(const Predictive& truth) {
    RandomEngine engine(deriveSeed(3, 0));
    boost::random::normal_distribution<double> normal;
    std::vector<float> draws;
    for (const Predictive::Part& part : truth.parts) {
        for (int draw = 0; draw < part.weight * 4000; ++draw) {
            draws.push_back(static_cast<float>(part.mean + part.sd * normal(engine)));
        }
    }
    return draws;
}

/// The scores of one cell.
class ScoresTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theLogScoreIsThePoissonProbabilityAveragedOverTheRate() {
        for (const double deaths : {0.0, 0.4, 3.0, 250.0, 60'000.0}) {
            for (const double sd : {0.002, 0.05, 0.8}) {
                for (const double z : {-5.0, 0.0, 3.0}) {
                    const double logMean =
                        std::log(deaths + 0.5) + z * std::hypot(sd, 0.5 / std::sqrt(deaths + 1));
                    COMPARE_NEAR(
                        logScore(normalPredictive(logMean - std::log(1e5), sd), {deaths, 1e5}),
                        std::log(probabilityOf(deaths, logMean, sd)), 1e-5);
                }
            }
        }
        COMPARE_NEAR(logScore(normalPredictive(0, 0), {2, 3}), std::log(4.5) - 3, 1e-12);
        QVERIFY(std::isfinite(logScore(normalPredictive(40, 0.01), {2, 1e5})));
    }

    void coverageIsThatOfTheFanChartsBands() {
        for (const double expected : {0.3, 4.0, 90.0, 150.0, 20'000.0}) {
            for (const double sd : {0.001, 0.03, 0.4}) {
                const Predictive forecast = normalPredictive(std::log(expected), sd);
                const double lower = poissonLogNormalQuantile(0.1, std::log(expected), sd);
                const double upper = poissonLogNormalQuantile(0.9, std::log(expected), sd);
                const auto covers = [&](double deaths) {
                    return rankOf(forecast, {deaths, 1}).isCovered(0.8);
                };
                QVERIFY(covers(lower) && covers(upper) && !covers(upper + 0.5));
                QVERIFY(lower == 0 || !covers(lower - 0.5));
                COMPARE_NEAR(rankOf(forecast, {upper, 1}).upTo,
                             poissonLogNormalCdf(upper, std::log(expected), sd), 1e-4);
            }
        }
    }

    void theCrpsIsThatOfTheObservedLogRate() {
        COMPARE_NEAR(crps(normalPredictive(1, 2), 1),
                     2 * (std::numbers::sqrt2 - 1) * std::numbers::inv_sqrtpi, 1e-12);
        for (const auto& [expected, deaths] :
             {std::pair{0.5, 0.0}, {6.0, 11.0}, {60.0, 45.0}, {200.0, 210.0}}) {
            constexpr int seeds = 400;
            double mean = 0;
            for (int seed = 0; seed < seeds; ++seed) {
                mean += crps(normalPredictive(std::log(expected), 0.1), {deaths, 1},
                             deriveSeed(1, seed)) /
                        seeds;
            }
            COMPARE_NEAR(mean / exactCrps(std::log(expected), 0.1, deaths), 1, 0.02);
        }
    }

    void smoothedPathsScoreLikeTheirDistribution() {
        const Predictive normal = normalPredictive(-4, 0.05);
        const Predictive twoModes{{{0.3, -4.3, 0.04}, {0.7, -4, 0.05}}};
        const Predictive heavyTails{{{0.85, -4, 0.03}, {0.15, -4, 0.15}}};
        for (const Predictive& truth : {normal, twoModes, heavyTails}) {
            std::vector<float> draws = drawsOf(truth);
            const Predictive smoothed = smoothedPredictive(draws);
            QCOMPARE(smoothed.parts.size() > 1, truth.parts.size() > 1);
            // The last is far beyond every draw.
            for (const double logRate : {-4.3, -4.15, -4.0, -3.3}) {
                const Observation observed{1e6 * std::exp(logRate), 1e6};
                COMPARE_NEAR(logScore(smoothed, observed) / logScore(truth, observed), 1, 0.1);
            }
        }
    }

    void pathsThatAllAgreeStillScore() {
        std::vector<float> draws(100, -2.0F);
        COMPARE_NEAR(logScore(smoothedPredictive(draws), {10, 100}),
                     poissonLogProbability(10, 100 * std::exp(-2)), 1e-9);
        draws[3] = -300;
        QVERIFY(std::isfinite(logScore(smoothedPredictive(draws), {10, 100})));
    }
};

GRAUNT_SUITE(ScoresTest);

} // namespace
} // namespace graunt::test

#include "scores_test.moc"
