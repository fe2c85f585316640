#include "support/fixtures.h"
#include "support/shared_data.h"
#include "support/suite.h"

#include <cmath>
#include <numeric>

namespace graunt::test {
namespace {

QList<CsvRow> reference(const QString& name) {
    return parseCsv(readFile(sharedPath("reference/" + name)));
}

Results swedishResults() {
    return analyse(sharedPopulation("sweden-2022"),
                   {swedishCase(), {"lee-carter"}, {.horizon = 10}});
}

/// Deaths that are exactly as expected, with alpha = -5 + age / 2 and beta = 0.1, 0.2, 0.3, 0.4.
Dataset exactData(const std::vector<double>& kappa) {
    return datasetOf(makeSeries(
        {0, 3}, {2000, 1999 + static_cast<int>(kappa.size())}, 1e5, [&](int age, int year) {
            return 1e5 * std::exp(-5 + age / 2.0 + 0.1 * (age + 1) * kappa[year]);
        }));
}

class LeeCarterTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    // The reference values are from StMoMo 0.4.1, and the tolerances are those stated with them.
    void matchesReferenceParameters() {
        REQUIRE_SHARED_DATA();
        const Results results = swedishResults();
        COMPARE_NEAR(results.fit.statistics.deviance.value_or(missing), 10244.998, 0.01);
        for (const auto& [name, file] : {std::pair{"alpha", "sweden_lee_carter_by_age.csv"},
                                         {"beta", "sweden_lee_carter_by_age.csv"},
                                         {"kappa", "sweden_lee_carter_by_year.csv"}}) {
            const Term term = findTerm(results.fit.series[0].terms, name);
            const QList<CsvRow> rows = reference(file);
            QCOMPARE(std::ssize(term.estimate), rows.size());
            for (qsizetype i = 0; i < rows.size(); ++i) {
                COMPARE_NEAR(term.estimate[i], rows[i][name].toDouble(), 1e-4);
            }
        }
    }

    void recoversExactParameters() {
        const std::vector<double> kappa{4, 3, 0, -1, -6};
        const Fit fitted = fit(exactData(kappa), {"lee-carter"});
        const std::vector<Term>& terms = fitted.series[0].terms;
        for (int i = 0; i < 4; ++i) {
            COMPARE_NEAR(findTerm(terms, "alpha").estimate[i], -5 + i / 2.0, 1e-6);
            COMPARE_NEAR(findTerm(terms, "beta").estimate[i], 0.1 * (i + 1), 1e-6);
            COMPARE_NEAR(findTerm(terms, "kappa").estimate[i], kappa[i], 1e-6);
        }
        COMPARE_NEAR(fitted.statistics.deviance.value_or(missing), 0, 1e-6);
    }

    void forecastsARandomWalkWithDrift() {
        // The steps -1, -3, -1, -5 have mean -2.5 and variance 11/3.
        for (const bool uncertain : {false, true}) {
            const Fit fitted = fit(exactData({4, 3, 0, -1, -6}),
                                   {"lee-carter", {{"drift_uncertainty", uncertain}}});
            const auto future = forecast(fitted, 0, {.horizon = 10});
            const double variance = 11.0 / 3 * (10 + (uncertain ? 100.0 / 4 : 0));
            COMPARE_NEAR(findTerm(future->terms(), "kappa").estimate.back(), -31, 1e-5);
            COMPARE_NEAR(findTerm(future->terms(), "kappa").sd.back(), std::sqrt(variance), 1e-5);
            COMPARE_NEAR(future->marginals()->mean(1, 9), -4.5 - 0.2 * 31, 1e-5);
            COMPARE_NEAR(future->marginals()->sd(1, 9), 0.2 * std::sqrt(variance), 1e-5);
        }
    }

    void estimatesTheWalkAcrossAGap() {
        // Steps of -1, -4 (over two years) and -5: surprises of 1.5, 1 and -2.5 about the drift.
        const Dataset data = select(exactData({4, 3, 99, -1, -6}), {.excludedYears = {2002}});
        const std::vector<Term> terms = fit(data, {"lee-carter"}).series[0].terms;
        QVERIFY(std::isnan(findTerm(terms, "kappa").estimate[2]));
        COMPARE_NEAR(findTerm(terms, "drift").estimate[0], -2.5, 1e-6);
        COMPARE_NEAR(findTerm(terms, "sigma").estimate[0], std::sqrt((2.25 + 0.5 + 6.25) / 2),
                     1e-6);
    }

    void solvesTheLikelihoodEquations() {
        const SeriesFit fitted = analyseSample("lee-carter", {.ages = Range{0, 99}}).fit.series[0];
        const Series& data = *fitted.data;
        const std::vector<double> beta = findTerm(fitted.terms, "beta").estimate;
        const std::vector<double> kappa = findTerm(fitted.terms, "kappa").estimate;
        COMPARE_NEAR(std::accumulate(beta.begin(), beta.end(), 0.0), 1, 1e-10);
        COMPARE_NEAR(std::accumulate(kappa.begin(), kappa.end(), 0.0), 0, 1e-8);
        std::vector<double> byKappa(kappa.size());
        for (int age = 0; age < data.ages.size(); ++age) {
            double byAlpha = 0;
            double byBeta = 0;
            for (int year = 0; year < data.years.size(); ++year) {
                const double excess =
                    data.deaths(age, year) -
                    data.exposure(age, year) * std::exp(fitted.logRate(age, year));
                byAlpha += excess;
                byBeta += excess * kappa[year];
                byKappa[year] += excess * beta[age];
            }
            COMPARE_NEAR(byAlpha, 0, 1e-3);
            COMPARE_NEAR(byBeta, 0, 1e-2);
        }
        for (const double slope : byKappa) {
            COMPARE_NEAR(slope, 0, 1e-3);
        }
    }
};

GRAUNT_SUITE(LeeCarterTest);

} // namespace
} // namespace graunt::test

#include "lee_carter_test.moc"
