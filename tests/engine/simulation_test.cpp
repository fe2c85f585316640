#include "support/fixtures.h"
#include "support/suite.h"

#include <graunt/error.h>
#include <graunt/simulation.h>

#include <cmath>

namespace graunt::test {
namespace {

double worstErrorOfRefit(const Fit& truth, double people) {
    const SimulatedPopulation drawn = simulatePopulation(truth, 0, people, 1);
    const Grid refitted = fit(datasetOf(drawn.series), truth.model).series[0].logRate;
    double worst = 0;
    for (std::size_t cell = 0; const double logRate : refitted.values()) {
        worst = std::max(worst, std::abs(logRate - drawn.truth.logRate.values()[cell++]));
    }
    return worst;
}

class SimulationTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void deathsArePoissonAtTheFittedRates() {
        const Fit truth = analyseSample("plat").fit;
        const Series drawn = simulatePopulation(truth, 0, 300'000, 2).series;
        COMPARE_NEAR(peopleOf({.data = std::make_shared<Series>(drawn)}), 300'000, 1e-6);
        double sum = 0;
        double squares = 0;
        const auto cells = static_cast<double>(drawn.deaths.values().size());
        for (std::size_t cell = 0; const double deaths : drawn.deaths.values()) {
            const double mean =
                drawn.exposure.values()[cell] * std::exp(truth.series[0].logRate.values()[cell]);
            QCOMPARE(deaths, std::round(deaths));
            sum += (deaths - mean) / std::sqrt(mean);
            squares += std::pow(deaths - mean, 2) / mean;
            ++cell;
        }
        COMPARE_NEAR(sum / cells, 0, 4 / std::sqrt(cells));
        COMPARE_NEAR(squares / cells, 1, 4 * std::sqrt(2 / cells));
        QVERIFY(drawn.deaths == simulatePopulation(truth, 0, 300'000, 2).series.deaths);
        QVERIFY(drawn.deaths != simulatePopulation(truth, 0, 300'000, 3).series.deaths);
    }

    void aLargerPopulationComesNearerTheTruth() {
        const Fit truth = analyseSample("lee-carter").fit;
        // The error falls with the root of the size.
        COMPARE_NEAR(std::log10(worstErrorOfRefit(truth, 1e5) / worstErrorOfRefit(truth, 1e9)), 2,
                     0.3);
        VERIFY_CONTAINS(errorOf<InputError>([&] { simulatePopulation(truth, 0, 5, 1); }),
                        "from 100 to");
    }

    void ratesAloneGetAStationaryPopulation() {
        Series rates = makeSeries({0, 9}, {2000, 2005}, missing, [](int, int) { return missing; });
        rates.givenRates = Grid(10, 6, 0.1);
        const Series drawn =
            simulatePopulation(fit(datasetOf(rates), {"random-walk"}), 0, 1000, 1).series;
        COMPARE_NEAR(drawn.exposure(0, 5), 1000 * std::expm1(-0.1) / std::expm1(-1), 1e-9);
        COMPARE_NEAR(drawn.exposure(4, 2) / drawn.exposure(3, 2), std::exp(-0.1), 1e-12);
    }

    void theFittedIndexGivesTheFittedRates() {
        const SeriesFit fitted = analyseSample("lee-carter").fit.series[0];
        const std::vector<double> rates =
            leeCarterRates(fitted, findTerm(fitted.terms, "kappa").estimate[7]);
        COMPARE_NEAR(std::log(rates[12]), fitted.logRate(12, 7), 1e-12);
        VERIFY_CONTAINS(
            errorOf<InputError>([] { leeCarterRates(analyseSample("cbd").fit.series[0], 0); }),
            "no alpha");
    }
};

GRAUNT_SUITE(SimulationTest);

} // namespace
} // namespace graunt::test

#include "simulation_test.moc"
