#include "models/gapc/member.h"

#include "models/gapc/bootstrap.h"
#include "models/gapc/coverage.h"
#include "models/goodness_of_fit.h"
#include "models/terms.h"

#include <fmt/format.h>

namespace graunt::gapc {
namespace {

Structure structureOf(const Member& member, const Axis& ages, const Options& options) {
    ArrayXd z(ages.size());
    for (int age = 0; age < ages.size(); ++age) {
        z(age) = (ages[age] + ages.lastOf(age)) / 2.0;
    }
    // An open group is taken to be as wide as the one before it.
    if (const int last = ages.size() - 1; ages.isOpen() && last > 0) {
        z(last) = z(last - 1) + ages[last] - ages[last - 1];
    }
    z -= z.mean();
    MatrixXd functions(ages.size(), std::ssize(member.ageFunctions));
    for (Index index = 0; index < functions.cols(); ++index) {
        functions.col(index) = member.ageFunctions[index].at(z);
    }
    return {member.hasAlpha, functions, member.cohortConstraints,
            std::get<std::string>(options.at("link")) == "logit" ? Link::Logit : Link::Log,
            member.levelCohorts};
}

/// Makes the terms of an estimate, with the bootstrap's standard deviations if there are any.
class Terms {
public:
    Terms(const Series& series, const Estimate& estimate, const Parameters* sd)
        : series_(series), estimate_(estimate), values_(estimate.parameters()), sd_(sd) {}

    std::vector<Term> kappas(const Member& member) const {
        std::vector<Term> terms;
        for (int index = 0; index < values_.kappa.rows(); ++index) {
            TermName name = kappaName();
            if (values_.kappa.rows() > 1) {
                name.component = index + 1;
                name.label = fmt::format("κ{}", name.component);
                name.chartTitle =
                    fmt::format("Period index {}: {}", name.label, member.ageFunctions[index].role);
                name.axisTitle = name.label + (member.hasAlpha ? " (sums to 0)" : "");
            }
            name.label = estimate_.period().labelled(index, name.label);
            Term& term = terms.emplace_back(yearTerm(series_, name, values_.kappa.row(index)));
            term.sd = sd_ != nullptr ? toVector(sd_->kappa.row(index)) : term.sd;
        }
        return terms;
    }

    Term gamma(const IndexFit& cohort) const {
        const auto count = static_cast<int>(estimate_.estimatedCohorts());
        const int first = firstCohortOf(series_);
        Term term =
            termAlong(IndexKind::Cohort, Axis(Range{first, first + count - 1}),
                      {"gamma", "Cohort effect γ", "γ (sums to 0)", cohort.labelled(0, "γ")},
                      values_.gamma.head(count));
        term.sd = sd_ != nullptr ? toVector(sd_->gamma.head(count)) : term.sd;
        return term;
    }

    void addAgeTerms(std::vector<Term>& terms, const Structure& structure) const {
        const bool isLogit = structure.link == Link::Logit;
        if (structure.hasBeta()) {
            Term& beta = terms.emplace_back(ageTerm(series_, betaName(), values_.loadings));
            beta.sd = sd_ != nullptr ? toVector(sd_->loadings) : beta.sd;
            beta.axisTitle = isLogit ? "Change in logit q per unit of κ" : beta.axisTitle;
        }
        if (structure.hasAlpha) {
            Term& alpha = terms.emplace_back(ageTerm(series_, alphaName(), values_.alpha));
            alpha.sd = sd_ != nullptr ? toVector(sd_->alpha) : alpha.sd;
            alpha.axisTitle = isLogit ? "Mean logit q" : alpha.axisTitle;
        }
    }

private:
    const Series& series_;
    const Estimate& estimate_;
    const Parameters& values_;
    const Parameters* sd_;
};

class LogitLink final : public RateLink {
public:
    MatrixXd ofPath(const MatrixXd& predictor) const override {
        return logRatesOf(predictor, Link::Logit);
    }

    OfCell ofCell() const override { return logRateOfLogit; }
    std::string_view kind() const override { return "logit"; }
    void store(Record& /*record*/, int /*ages*/) override {}
};

/// Of a line through the values that are not missing.
double slopeOf(const MatrixXd& row) {
    const std::vector<Index> known = knownColumns(row);
    VectorXd x = VectorXd::LinSpaced(row.size(), 1, static_cast<double>(row.size()))(known);
    x.array() -= x.mean();
    return x.dot(row(0, known)) / x.squaredNorm();
}

/// Whether the period and the cohort term pull against each other, by much beside their sum.
bool trendsCancel(const Parameters& parameters) {
    constexpr double smallTrend = 0.005;
    const double period = parameters.loadings.mean() * slopeOf(parameters.kappa);
    const double cohort = slopeOf(parameters.gamma.transpose());
    return period * cohort < 0 && std::min(std::abs(period), std::abs(cohort)) >
                                      std::max(smallTrend, std::abs(period + cohort) / 2);
}

void warnOfDoubts(SeriesFit& fit, const Series& series, const Structure& structure,
                  const Solution& solution) {
    constexpr int youngestOnALine = 40;
    if (!structure.hasAlpha && series.ages[0] < youngestOnALine) {
        fit.warnings.push_back(fmt::format(
            "This model draws a line or a parabola through the ages, which suits old age and not "
            "ages from {}. Start at 50 or so.",
            series.ages[0]));
    }
    const bool tradesOff = structure.hasBeta() && structure.hasCohorts() && !structure.levelCohorts;
    if (!solution.converged) {
        fit.termination = Termination::IterationLimit;
        fit.warnings.emplace_back(
            tradesOff ? "The fit did not converge: the period and cohort terms were still trading "
                        "trends, or deaths are too few. Do not rely on its forecast; turn the "
                        "cohort trend off, or leave out the oldest ages."
                      : "The fit did not converge: the likelihood was still rising. That happens "
                        "where deaths are very few; leave out the oldest ages.");
    } else if (tradesOff && trendsCancel(solution.parameters)) {
        fit.warnings.emplace_back(
            "The period and cohort terms have large trends that cancel. They are forecast apart, "
            "so do not rely on the forecast. Turn the cohort trend off (cohort_trend=false).");
    }
}

} // namespace

SeriesFit fitMember(const Member& member, const Series& series, const Options& options,
                    const FitContext& context) {
    const Structure structure = structureOf(member, series.ages, options);
    const int clip = std::get<int>(options.at("clip"));
    const Counts observed = countsOf(series, clip);
    checkCoverage(observed, series, structure, clip);
    SeriesFit fit{.residuals = observed.usedCells()};
    Counts counts = observed;
    supportSparseCounts(counts, series, structure, fit.warnings);

    const double solved = wantsBootstrap(options) ? 0.01 : 1;
    const Solution solution = solve(counts, structure, context.part(0, solved));
    warnOfDoubts(fit, series, structure, solution);
    const Estimate estimate(
        solution.parameters, structure,
        {periodMethod(options), structure.hasCohorts() ? cohortMethod(options) : IndexMethod{}},
        context);
    std::optional<Bootstrap> refits;
    if (wantsBootstrap(options) && solution.converged) {
        refits = bootstrap({series, observed, structure}, estimate, options,
                           context.part(solved, 1), fit.warnings);
    } else if (wantsBootstrap(options)) {
        fit.warnings.emplace_back("The bootstrap needs a fit that converged, and was not run.");
    }

    const Terms terms(series, estimate, refits ? &refits->sd : nullptr);
    const std::vector<Term> kappas = terms.kappas(member);
    const auto& cohort = estimate.cohort();
    const Term gamma = cohort ? terms.gamma(*cohort) : Term{};
    fit.terms = kappas;
    if (cohort) {
        fit.terms.push_back(gamma);
    }
    terms.addAgeTerms(fit.terms, structure);
    estimate.period().addParameters(fit.terms);
    if (cohort) {
        cohort->addParameters(fit.terms, "cohort_");
    }

    fit.logRate = toGrid(estimate.logRates());
    fit.statistics.iterations = solution.iterations;
    fit.statistics.parameters =
        structure.parameterCount(counts.ages(), std::ssize(knownColumns(solution.parameters.kappa)),
                                 solution.parameters.gamma.array().isFinite().count());
    if (structure.link == Link::Logit) {
        addLikelihood(fit, series, binomialCell);
        fit.statistics.binomial = true;
    }
    FactorFit future{series.ages.size(), estimate.future(kappas, gamma),
                     structure.link == Link::Logit ? std::make_shared<LogitLink>() : nullptr};
    if (refits) {
        fit.logRateSd = toGrid(refits->logRateSd);
        future.replicates = std::move(refits->futures);
    }
    fit.forecaster = factorForecaster(std::move(future));
    return fit;
}

std::shared_ptr<Storable> blankLogitLink() {
    return std::make_shared<LogitLink>();
}

} // namespace graunt::gapc
