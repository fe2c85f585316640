#include "models/resampling.h"
#include "numeric/poisson.h"
#include "support/fixtures.h"
#include "support/suite.h"

#include <graunt/import.h>

#include <boost/random/poisson_distribution.hpp>

#include <cmath>

namespace graunt::test {
namespace {

double trueDeaths(int age, int year) {
    return 2e4 * std::exp(-4 + 0.1 * age - 0.02 * year);
}

/// Deaths that come in clumps of this size have that many times the Poisson variance.
Dataset simulated(int clump) {
    RandomEngine engine(deriveSeed(7, clump));
    return datasetOf(makeSeries({60, 89}, {1980, 2019}, 2e4, [&](int age, int year) {
        return clump * boost::random::poisson_distribution<>(trueDeaths(age, year) / clump)(engine);
    }));
}

/// The bootstrap's standard errors of the level and the slope, over those that the Fisher
/// information gives; the mean of all years.
double shareOfFisherError(const Dataset& data, const std::string& kind) {
    const std::vector<Term> terms =
        fit(data, {"cbd", {{"bootstrap", kind}, {"replicates", 400}}}).series[0].terms;
    double total = 0;
    for (int year = 0; year < 40; ++year) {
        std::array<double, 3> sums{};
        for (int age = 0; age < 30; ++age) {
            for (int power = 0; power < 3; ++power) {
                sums.at(power) += trueDeaths(age, year) * std::pow(age - 14.5, power);
            }
        }
        const double determinant = sums[0] * sums[2] - sums[1] * sums[1];
        total += findTerm(terms, "kappa", 1).sd.at(year) / std::sqrt(sums[2] / determinant) +
                 findTerm(terms, "kappa", 2).sd.at(year) / std::sqrt(sums[0] / determinant);
    }
    return total / 80;
}

double widthAt(const Results& results, AgeYear cell) {
    const Band band = estimateRates(results, 0, std::vector{cell})[0].rate.bands[1];
    return std::log(band.upper / band.lower);
}

class BootstrapTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void residualsTurnBackIntoDeaths() {
        for (const double expected : {1e-3, 0.2, 1.0, 7.0, 300.0, 1e6}) {
            for (const double share : {0.0, 1e-3, 0.5, 0.999, 1.0, 1.00001, 1.3, 20.0}) {
                const double deaths = share * expected;
                const double residual =
                    std::copysign(std::sqrt(poissonDeviance(deaths, expected)), share - 1);
                COMPARE_NEAR(deathsWithResidual(residual, expected), deaths, 1e-7 * expected);
            }
        }
        QCOMPARE(deathsWithResidual(-3, 2), 0);
    }

    void bothAgreeWithTheFisherInformation() {
        COMPARE_NEAR(shareOfFisherError(simulated(1), "poisson"), 1, 0.03);
        // The fit has used 2 of each year's 30 degrees of freedom.
        COMPARE_NEAR(shareOfFisherError(simulated(1), "residual"), std::sqrt(28.0 / 30), 0.07);
    }

    void onlyResidualsCarryOverdispersion() {
        COMPARE_NEAR(shareOfFisherError(simulated(4), "poisson"), 1, 0.03);
        COMPARE_NEAR(shareOfFisherError(simulated(4), "residual"), 2 * std::sqrt(28.0 / 30), 0.14);
    }

    void parameterErrorReachesTheFans() {
        const Selection young{.ages = Range{0, 40}};
        const Results plain = analyseSample("lee-carter", young);
        const Results refitted =
            analyseSample("lee-carter:bootstrap=poisson,replicates=200", young);
        QCOMPARE(refitted.fit.statistics.deviance, plain.fit.statistics.deviance);
        QVERIFY(refitted.forecasts[0]->marginals() == nullptr);
        const double fittedSd = refitted.fit.series[0].logRateSd(10, 38);
        const double first = widthAt(plain, {10, 2013});
        // A year ahead, the error of the fitted rate adds to that of the walk.
        QVERIFY(widthAt(refitted, {10, 2013}) > 0.9 * std::hypot(first, 3.92 * fittedSd));
        QVERIFY(widthAt(refitted, {10, 2013}) > 1.1 * first);
        COMPARE_NEAR(widthAt(refitted, {10, 2012}), 3.92 * fittedSd, 1e-3);
    }

    void fewDeathsDoNotMoveTheMedian() {
        RandomEngine engine(deriveSeed(8, 0));
        const Dataset data =
            datasetOf(makeSeries({0, 29}, {1980, 2019}, 2000, [&](int age, int year) {
                return boost::random::poisson_distribution<>(
                    0.3 * std::exp(0.2 * age - 0.03 * year))(engine);
            }));
        const auto medianWith = [&](const char* model) {
            const Results results = analyse(data, {{}, parseModelSpec(model), {.horizon = 1}});
            return estimateRates(results, 0, std::vector{AgeYear{1, 2020}})[0].rate.median;
        };
        COMPARE_NEAR(medianWith("lee-carter:bootstrap=residual") / medianWith("lee-carter"), 1,
                     0.1);
    }

    void everyTermOfEveryMemberGetsBands() {
        for (const std::string id : {"apc", "renshaw-haberman", "m6", "m7", "plat"}) {
            const Results results =
                analyseSample(id + ":bootstrap=residual,replicates=20,link=logit");
            for (const Term& term : results.fit.series[0].terms) {
                QVERIFY2(term.chartTitle.empty() || term.sd.at(10) > 0, term.name.c_str());
            }
            QVERIFY(allFinite(findTerm(results.forecasts[0]->terms(), "gamma").sd));
        }
    }

    void dependsOnTheSeedAndNotTheThreads() {
        const AnalysisSettings settings{{.ages = Range{60, 79}},
                                        parseModelSpec("apc:bootstrap=poisson,replicates=30"),
                                        {.horizon = 5}};
        const auto sdWith = [&](const FitControl& control) {
            const Results results = analyse(sampleData(), settings, control);
            const std::vector cell{AgeYear{70, 2017}};
            return std::pair(results.fit.series[1].logRateSd,
                             estimateRates(results, 1, cell)[0].rate.bands[1].upper);
        };
        QVERIFY(sdWith({.threads = 1}) == sdWith({.threads = 2}));
        QVERIFY(sdWith({.seed = 2}).first != sdWith({}).first);
    }

    void stopsBetweenRefits() {
        std::stop_source stop;
        int reports = 0;
        const auto stopSoon = [&](const Progress& now) {
            if (now.stage == "Bootstrapping" && ++reports == 5) {
                stop.request_stop();
            }
        };
        const Fit fitted =
            fit(sampleData(), parseModelSpec("plat:bootstrap=poisson,replicates=9000"),
                {.progress = stopSoon, .stop = stop.get_token()});
        QCOMPARE(fitted.termination, Termination::Cancelled);
        QVERIFY(reports < 100);
    }
};

GRAUNT_SUITE(BootstrapTest);

} // namespace
} // namespace graunt::test

#include "bootstrap_test.moc"
