#include "models/lstm/subpopulation.h"
#include "models/lstm/training.h"
#include "support/fixtures.h"
#include "support/shared_data.h"
#include "support/suite.h"

#include <graunt/backtest.h>
#include <graunt/error.h>
#include <graunt/import.h>

#include <boost/random/normal_distribution.hpp>

#include <cmath>
#include <numeric>

namespace graunt::test {
namespace {

using lstm::Activation;
using lstm::Shape;

double activate(Activation kind, double x) {
    if (kind == Activation::Sigmoid) {
        return 1 / (1 + std::exp(-x));
    }
    return kind == Activation::Tanh ? std::tanh(x) : std::max(x, 0.0);
}

/// The cell's equations, one number at a time and in double precision.
double plainOutput(Shape shape, const std::vector<double>& weights, std::span<const float> inputs) {
    const auto at = [&](int row, int column) { return weights[row * shape.width() + column]; };
    std::vector<double> hidden(shape.units);
    std::vector<double> cell(shape.units);
    for (const float input : inputs) {
        const std::vector<double> before = hidden;
        for (int unit = 0; unit < shape.units; ++unit) {
            const auto gate = [&](int index, Activation kind) {
                const int column = index * shape.units + unit;
                double sum = input * at(Shape::inputRow, column) + at(Shape::biasRow, column);
                for (int from = 0; shape.lag > 1 && from < shape.units; ++from) {
                    sum += before[from] * at(Shape::firstRecurrentRow + from, column);
                }
                return activate(kind, sum);
            };
            cell[unit] =
                gate(1, shape.gates) * cell[unit] + gate(0, shape.gates) * gate(2, shape.cell);
            hidden[unit] = gate(3, shape.gates) * activate(shape.cell, cell[unit]);
        }
    }
    double output = at(Shape::outputRow, shape.width() - 1);
    for (int unit = 0; unit < shape.units; ++unit) {
        output += hidden[unit] * at(Shape::outputRow, unit);
    }
    return output;
}

void checkGradient(Shape shape, InstructionSet set) {
    RandomEngine engine(deriveSeed(shape.units, shape.lag));
    lstm::Network network = lstm::randomNetwork(shape, engine);
    const std::vector<float> all{1.5F, -2.25F, 0.75F, 3.0F, -1.25F};
    const auto inputs = std::span(all).first(shape.lag);
    std::vector<double> weights(network.weights.begin(), network.weights.end());
    const auto loss = [&] { return std::pow(plainOutput(shape, weights, inputs) - 2, 2); };
    std::vector<float> output(1);
    lstm::predict(network, inputs, output, set);
    COMPARE_NEAR(output[0], plainOutput(shape, weights, inputs), 1e-5);

    // After one step, Adam's mean is a tenth of the gradient.
    lstm::Optimiser optimiser;
    const float squaredError = lstm::update(network, optimiser, inputs, 2, set);
    COMPARE_NEAR(squaredError, loss(), 1e-4);
    for (std::size_t at = 0; at < weights.size(); ++at) {
        constexpr double step = 1e-7;
        const double before = weights[at];
        weights[at] = before + step;
        const double above = loss();
        weights[at] = before - step;
        const double slope = (above - loss()) / (2 * step);
        weights[at] = before;
        COMPARE_NEAR(10 * optimiser.mean[at], slope, 1e-5 * (1 + std::abs(slope)));
        if (slope == 0 || std::abs(slope) > 0.01) {
            COMPARE_NEAR(network.weights[at] - before,
                         slope == 0 ? 0 : std::copysign(0.001, -slope), 1e-5);
        }
    }
}

/// A logistic map, which no linear model of the last value follows.
double nextOf(double last) {
    return 0.9 - 1.6 * last * last;
}

class LstmTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void gradientsMatchFiniteDifferencesOnEveryInstructionSet() {
        for (const InstructionSet wanted :
             {InstructionSet::Baseline, InstructionSet::Avx2, InstructionSet::Avx512}) {
            const InstructionSet set = std::min(wanted, bestInstructionSet());
            for (const auto& [cell, gates] : {std::pair{Activation::Tanh, Activation::Sigmoid},
                                              {Activation::Relu, Activation::Sigmoid},
                                              {Activation::Relu, Activation::Tanh}}) {
                checkGradient({19, 4, cell, gates}, set);
                checkGradient({1, 5, cell, gates}, set);
                checkGradient({16, 1, cell, gates}, set);
            }
        }
    }

    void aNetworkLearnsANonLinearAutoregression() {
        RandomEngine engine(deriveSeed(1, 0));
        boost::random::normal_distribution<double> noise(0, 0.02);
        std::vector<double> series{0.1};
        while (series.size() < 300) {
            series.push_back(nextOf(series.back()) + noise(engine));
        }
        std::vector<int> places(298);
        std::iota(places.begin(), places.end(), 2);
        const lstm::Examples training(series, std::span(places).first(240), 2);
        const lstm::Examples validation(series, std::span(places).subspan(240), 2);
        for (const Activation cell : {Activation::Tanh, Activation::Relu}) {
            const lstm::Trained trained = lstm::train({20, 2, cell}, training, &validation,
                                                      {2000, 50}, engine, [](const auto&) {});
            QCOMPARE(validation.meanSquaredError(trained.network),
                     std::ranges::min(trained.losses.validation));
            for (std::size_t at = 0; const float output : validation.predictedBy(trained.network)) {
                const int place = validation.places[at++];
                COMPARE_NEAR(output, nextOf(series[place - 1]), 0.06);
            }
        }
    }

    void halfAPopulationKeepsItsRates() {
        const Counts whole{MatrixXd::Constant(1, 2000, 1000), MatrixXd::Constant(1, 2000, 19'500)};
        RandomEngine engine(deriveSeed(2, 0));
        const ArrayXXd deaths = lstm::drawHalf(whole, 0.5, engine).deaths;
        // Binomial, on a quarter of 20,000 lives with q = 0.05.
        COMPARE_NEAR(deaths.mean(), 250, 4 * std::sqrt(237.5 / 2000));
        COMPARE_NEAR((deaths - 250).square().mean() / 237.5, 1, 4 * std::sqrt(2.0 / 2000));
    }

    void eachCalibrationHoldsOutItsOwnYears() {
        const auto termsOf = [](const std::string& calibration) {
            return analyseSample("lstm:members=4,units=8,calibration=" + calibration)
                .fit.series[0]
                .terms;
        };
        const std::vector<double> last = findTerm(termsOf("lo"), "held_out").estimate;
        QCOMPARE(std::vector(last.begin() + 31, last.end()),
                 (std::vector<double>{0, 1, 1, 1, 1, 1, 1, 1}));
        const std::vector<double> random = findTerm(termsOf("rt"), "held_out").estimate;
        COMPARE_NEAR(std::accumulate(random.begin() + 6, random.end(), 0.0), 7, 1e-9);
        QVERIFY(std::ranges::count(random, 0.25) > 4);
        QCOMPARE(std::ranges::count(termsOf("sp"), "held_out", &Term::name), 0);
    }

    void boostingLearnsWhatTheWalkMisses() {
        // The steps alternate between -3 and 1.
        const auto kappa = [](int year) { return -year - 2.0 * (year % 2); };
        const Dataset data =
            datasetOf(makeSeries({60, 69}, {1980, 2019}, 1e7, [&](int age, int year) {
                return 1e7 * std::exp(-3 + 0.1 * age + 0.1 * kappa(year));
            }));
        for (const std::string calibration : {"rt", "sp"}) {
            const Results results = analyse(
                data,
                {{},
                 parseModelSpec("lstm:members=3,units=10,drift_uncertainty=false,calibration=" +
                                calibration),
                 {4, 200}});
            for (int year = 40; year < 44; ++year) {
                const RateEstimate rate =
                    estimateRates(results, 0, std::vector{AgeYear{60, 1980 + year}})[0];
                COMPARE_NEAR(std::log(rate.rate.median), -3 + 0.1 * kappa(year), 0.02);
            }
        }
    }

    void theBaggedIntervalHasTwoParts() {
        const Results results = analyseSample("lstm-bagged:replicates=40");
        const std::vector<Term>& future = results.forecasts[0]->terms();
        const std::vector<Term>& past = results.fit.series[0].terms;
        const double sigma = findTerm(past, "sigma").estimate[0];
        const double model = findTerm(future, "model_sd", 1).estimate[8];
        QVERIFY(model > 0);
        COMPARE_NEAR(findTerm(future, "kappa").sd[8], std::sqrt(model * model + 9 * sigma * sigma),
                     1e-9);
        QVERIFY(findTerm(past, "shapiro_wilk_p").estimate[0] > 0 &&
                findTerm(past, "adf").estimate[0] < 0);
    }

    void tooFewYearsForTheLagAreRefused() {
        for (const char* model : {"lstm:lag=12", "lstm-bagged:lag=13"}) {
            VERIFY_CONTAINS(
                errorOf<InputError>([&] { analyseSample(model, {.years = Range{1993, 2012}}); }),
                "leave 7 to learn from, and a network needs 8");
        }
    }

    void trainingThatDivergesSaysSo() {
        const std::vector<double> series{1e30, -1e30, 1e30, -1e30};
        const lstm::Examples examples(series, std::vector{1, 2, 3}, 1);
        RandomEngine engine(deriveSeed(3, 0));
        QCOMPARE(lstm::train({4, 1, Activation::Relu}, examples, &examples, {5, 5}, engine,
                             [](const auto&) {})
                     .epochs,
                 0);
        VERIFY_CONTAINS(errorOf<FitError>(
                            [] { analyseSample("lstm-bagged:input=levels,max_epochs=1,units=1"); }),
                        "diverged");
    }

    void anExplosiveForecastIsFlaggedAndStaysFinite() {
        REQUIRE_SHARED_DATA();
        const Selection italians{
            .sexes = {Sex::Male}, .ages = Range{0, 100}, .years = Range{1950, 1999}};
        const Results raw = analyse(sharedPopulation("ITA"),
                                    {italians, parseModelSpec("lstm:boosted=false"), {200, 32}});
        VERIFY_CONTAINS(joined(raw.warnings), "Turn on boosting");
        QVERIFY(allFinite(raw.forecasts[0]->path(0).values()));
        QVERIFY(fit(select(sharedPopulation("ITA"), italians), {"lstm"}).warnings.empty());
    }

    // Lindholm and Palmborg's Table 3.
    void boostedEnsemblesBeatLeeCarter() {
        REQUIRE_SHARED_DATA();
        BacktestSettings settings{{.sexes = {Sex::Female, Sex::Male}, .ages = Range{0, 100}},
                                  {},
                                  50,
                                  17,
                                  Range{1950, 1950}};
        for (const std::string model :
             {"lee-carter:", "lstm:calibration=rt,", "lstm:calibration=sp,"}) {
            settings.models.push_back({parseModelSpec(model + "drift_uncertainty=false")});
        }
        const int metric = metricIndex("path_log_likelihood");
        for (const char* code : {"SWE", "ITA"}) {
            const Backtest backtest = runBacktest(planBacktest(sharedPopulation(code), settings));
            for (const int sex : {0, 1}) {
                const double leeCarter = backtest.score(sex, 0)->values.at(metric).whole;
                QVERIFY(backtest.score(sex, 1)->values.at(metric).whole > leeCarter);
                QVERIFY(backtest.score(sex, 2)->values.at(metric).whole > leeCarter);
            }
        }
    }
};

GRAUNT_SUITE(LstmTest);

} // namespace
} // namespace graunt::test

#include "lstm_test.moc"
