#include "models/surface/estimation.h"

#include "numeric/linear_algebra.h"
#include "numeric/maximise.h"

namespace graunt::surface {
namespace {

/// The expected deaths of a cell without weight, which then says next to nothing.
constexpr double leastDeaths = 1e-6;

Evidence crudeEvidence(const Counts& counts, int firstYear) {
    const auto hasWeight = counts.exposure.array() > 0;
    const ArrayXXd deaths = counts.deaths.array() + 0.5;
    return {firstYear, hasWeight.select((deaths / counts.exposure.array()).min(2).log(), -4),
            hasWeight.select(deaths.inverse(), 1 / leastDeaths),
            std::vector<Crisis>(counts.years())};
}

Evidence lastYearsOf(const Evidence& evidence, Index count) {
    count = std::min(count, evidence.values.cols());
    return {evidence.firstYear + static_cast<int>(evidence.values.cols() - count),
            evidence.values.rightCols(count),
            evidence.variances.rightCols(count),
            {evidence.crises.end() - count, evidence.crises.end()}};
}

} // namespace

Estimate::Estimate(const Structure& structure, Counts counts, int firstYear,
                   const FitContext& context)
    : structure_(structure), counts_(std::move(counts)), longRunPrior_(structure.longRunPrior()),
      logHyperparameters_(priorLogs()), noise_(noiseOf(structure, logHyperparameters_)),
      evidence_(crudeEvidence(counts_, firstYear)) {
    context.report({0, "Smoothing the rates"});
    refine(Crises::Kept, context);
    refine(Crises::Judged, context);
    fitHyperparameters(context.part(0.1, 1));
    refine(Crises::Judged, context);
    converge(context);
}

void Estimate::adoptLongRunPrior(Gaussian prior, const FitContext& context) {
    longRunPrior_ = std::move(prior);
    converge(context);
}

/// Smooths the evidence, and then makes it anew: the normal that is closest to the Poisson
/// likelihood over each log rate's posterior. Returns the largest move of one, in its sds.
double Estimate::refine(Crises crises, const FitContext& context) {
    const Filter filter({structure_, noise_, longRunPrior_}, evidence_, crises == Crises::Judged,
                        context);
    const MatrixXd before = passes_++ > 0 ? smoothed_.logRates : evidence_.values;
    smoothed_ = filter.smooth();
    lastState_ = filter.lastState();
    evidence_.crises = filter.crises();

    const ArrayXXd logRates = smoothed_.logRates;
    const ArrayXXd variances = smoothed_.variances;
    // Far too few expected deaths would make a step that overshoots without bound.
    const ArrayXXd expected =
        counts_.exposure.array() * (logRates + variances.min(1) / 2).min(5).exp();
    const ArrayXXd precisions = expected.max(leastDeaths).max(counts_.deaths.array() / 100);
    evidence_.values = logRates + (counts_.deaths.array() - expected) / precisions;
    evidence_.variances = precisions.inverse();
    return ((logRates - before.array()).abs() / variances.sqrt()).maxCoeff();
}

void Estimate::converge(const FitContext& context) {
    constexpr int mostPasses = 40;
    constexpr double tolerance = 0.05;
    converged_ = false;
    for (int pass = 0; pass < mostPasses && !converged_; ++pass) {
        converged_ = refine(Crises::Kept, context) < tolerance;
    }
}

void Estimate::fitHyperparameters(const FitContext& context) {
    constexpr int mostPasses = 30;
    constexpr double discount = 0.96;
    // A vaguer prior fits the next year better, and the next ten worse.
    constexpr double priorSd = 0.4;
    // Earlier years have too little weight to matter.
    const Evidence recent = lastYearsOf(evidence_, 100);
    const VectorXd centre = priorLogs();
    ArrayXd strides(centre.size());
    std::ranges::transform(hyperparameters(), strides.begin(), &Hyperparameter::stride);
    const auto logsAt = [&](std::span<const double> point) -> VectorXd {
        return centre.array() + strides * Eigen::Map<const ArrayXd>(point.data(), centre.size());
    };
    int passes = 0;
    const auto logPosterior = [&](std::span<const double> point, std::span<double> gradient) {
        context.report({static_cast<double>(passes++) / mostPasses, "Learning how the rates move"});
        const VectorXd logs = logsAt(point);
        const VectorXd offsets = (logs - centre) / priorSd;
        const Noise noise = noiseOf(structure_, logs);
        const Filter filter({structure_, noise, longRunPrior_}, recent, false, context);
        const Noise byNoise = filter.gradient(discount);
        // The covariances are cheap and smooth, so differences do for the rest of the chain rule.
        constexpr double nudge = 1e-6;
        const double here = byNoise.dot(noise);
        for (Index at = 0; at < logs.size(); ++at) {
            const Noise moved = noiseOf(structure_, logs + nudge * VectorXd::Unit(logs.size(), at));
            gradient[at] =
                strides(at) * ((byNoise.dot(moved) - here) / nudge - offsets(at) / priorSd);
        }
        return filter.logLikelihood(discount) - offsets.squaredNorm() / 2;
    };
    constexpr double farthest = 3.5;
    logHyperparameters_ = logsAt(
        maximise(logPosterior, {std::vector<double>(centre.size()), toVector(-farthest / strides),
                                toVector(farthest / strides), mostPasses, 0.05}));
    noise_ = noiseOf(structure_, logHyperparameters_);
    passes_ += passes;
}

std::vector<Gaussian> longRunPriorsFromOthers(const Structure& structure,
                                              std::span<const Gaussian> lastStates) {
    // Precisions add up, and so do their products with the means.
    const auto naturalForm = [](const Gaussian& normal) {
        const MatrixXd precision = invert(normal.covariance).matrix;
        return Gaussian{precision * normal.mean, precision};
    };
    const Index bases = structure.bases();
    const Gaussian prior = naturalForm(structure.longRunPrior());
    Gaussian total = prior;
    std::vector<Gaussian> parts;
    for (const Gaussian& state : lastStates) {
        const Gaussian own =
            naturalForm({state.mean.tail(bases), state.covariance.bottomRightCorner(bases, bases)});
        parts.push_back({own.mean - prior.mean, own.covariance - prior.covariance});
        total.mean += parts.back().mean;
        total.covariance += parts.back().covariance;
    }
    for (Gaussian& part : parts) {
        part = naturalForm({total.mean - part.mean, total.covariance - part.covariance});
    }
    return parts;
}

} // namespace graunt::surface
