#include "models/surface/estimation.h"

#include "numeric/linear_algebra.h"

namespace graunt::surface {
namespace {

/// The expected deaths of a cell without weight, which then says next to nothing.
constexpr double leastDeaths = 1e-6;

Evidence crudeEvidence(const Observations& observations, double typicalValue) {
    const auto& [counts, firstYear, offset, yearWeights] = observations;
    const auto hasWeight = counts.exposure.array() > 0;
    const ArrayXXd deaths = counts.deaths.array() + 0.5;
    return {firstYear,
            hasWeight.select((deaths / counts.exposure.array()).min(2).log() - offset.array(),
                             typicalValue),
            hasWeight.select(deaths.inverse(), 1 / leastDeaths),
            std::vector<Crisis>(counts.years()), yearWeights};
}

} // namespace

Estimate::Estimate(const Structure& structure, Observations observations, const FitContext& context)
    : structure_(structure), observations_(std::move(observations)),
      longRunPrior_(structure.longRunPrior()), logs_{priorLogs(structure.subject()), {}},
      noise_(noiseOf(structure, logs_.mean)),
      evidence_(crudeEvidence(observations_, structure.firstLevelMean())) {
    constexpr int mostSteps = 8;
    // The step that promises so little is still taken, and leaves next to nothing to gain.
    constexpr double smallGain = 3;
    context.report({0, "Smoothing the rates"});
    {
        const Filter filter = filtered(Crises::Kept, context);
        refine(filter, filter.smoothMeans());
    }
    double gain = HUGE_VAL;
    for (int step = 0; step < mostSteps && gain > smallGain; ++step) {
        context.report({1 - std::pow(0.7, step + 1), "Learning how the rates move"});
        const Filter filter = filtered(step == 0 ? Crises::Judged : Crises::Kept, context);
        Smoothed smoothed = filter.smoothMeans();
        gain = stepHyperparameters(filter);
        refine(filter, std::move(smoothed));
        noise_ = noiseOf(structure_, logs_.mean);
    }
    converge(Crises::Judged, HUGE_VAL, {}, context);
}

void Estimate::adoptLongRunPrior(Gaussian prior, const FilterVisit& visit,
                                 const FitContext& context) {
    longRunPrior_ = std::move(prior);
    converge(Crises::Kept, 0, visit, context);
}

Gaussian Estimate::uncertainLastState() const {
    Gaussian state = lastState_;
    addSymmetricProduct(state.covariance, product(stateByLogs_, logs_.covariance), stateByLogs_);
    return state;
}

Noise Estimate::futureNoise() const {
    return noiseOf(structure_, logsOfMeanVariances(logs_));
}

Filter Estimate::filtered(Crises crises, const FitContext& context) {
    const bool judging = crises == Crises::Judged;
    if (judging) {
        std::ranges::fill(evidence_.crises, Crisis{});
    }
    // This ends, because every further pass has ruled out more years.
    while (true) {
        ++passes_;
        Filter filter({structure_, noise_, longRunPrior_}, evidence_, judging, context);
        evidence_.crises = filter.crises();
        if (!ruleOutLastingCrises(evidence_.crises)) {
            return filter;
        }
    }
}

/// Makes the evidence anew: the normal that is closest to the Poisson likelihood over each log
/// rate's posterior. Returns the most that this will move a log rate, in its sds.
double Estimate::refine(const Filter& filter, Smoothed smoothed) {
    smoothed_ = std::move(smoothed);
    lastState_ = filter.lastState();

    const ArrayXXd deaths = observations_.counts.deaths;
    const ArrayXXd logRates = smoothed_.logRates;
    const ArrayXXd variances = smoothed_.variances;
    // Far too few expected deaths would make a step that overshoots without bound.
    const ArrayXXd expected =
        observations_.counts.exposure.array() *
        (observations_.offset.array() + logRates + variances.min(1) / 2).min(5).exp();
    const ArrayXXd precisions = expected.max(leastDeaths).max(deaths / 100);
    // With the old variances, these values would pull the log rates as the new evidence does.
    const ArrayXXd equivalent = logRates + (deaths - expected) * evidence_.variances.array();
    const ArrayXXd move = filter.moveAfter(equivalent - evidence_.values.array());
    evidence_.values = logRates + (deaths - expected) / precisions;
    evidence_.variances = precisions.inverse();
    return (move.abs() / variances.sqrt()).maxCoeff();
}

/// The smoothed variances cost as much as all the rest, and hardly change with a small move.
void Estimate::converge(Crises crises, double lastMove, const FilterVisit& visit,
                        const FitContext& context) {
    constexpr int mostPasses = 40;
    constexpr double tolerance = 0.05;
    constexpr double largeMove = 0.25;
    converged_ = false;
    for (int pass = 0; pass < mostPasses && !converged_; ++pass) {
        const Filter filter = filtered(pass == 0 ? crises : Crises::Kept, context);
        Smoothed smoothed = lastMove > largeMove ? filter.smooth() : filter.smoothMeans();
        if (lastMove <= largeMove) {
            smoothed.variances = smoothed_.variances;
        }
        if (visit && pass == 0) {
            visit(filter);
        }
        pulls_ = filter.pulls();
        lastMove = refine(filter, std::move(smoothed));
        converged_ = lastMove < tolerance;
    }
}

/// A Newton step with the average information matrix of Gilmour, Thompson and Cullis (1995).
/// Returns the gain in the log posterior that it expects.
double Estimate::stepHyperparameters(const Filter& filter) {
    constexpr double discount = 0.96;
    // A vaguer prior fits the next year better, and the next ten worse.
    constexpr double priorSd = 0.4;
    constexpr double longestStep = 1;
    constexpr double farthest = 3.5;
    const VectorXd centre = priorLogs(structure_.subject());
    const Noise byNoise = filter.gradient(discount);
    const Disturbances pulls = filter.pulls();
    VectorXd gradient = (centre - logs_.mean) / (priorSd * priorSd);
    std::vector<Disturbances> directions;
    for (const Noise& slope : slopesOfNoise(structure_, logs_.mean)) {
        gradient(std::ssize(directions)) += byNoise.dot(slope);
        directions.push_back(filter.disturbancesOf(slope, pulls));
    }
    Response response = filter.respondTo(directions, discount);
    MatrixXd precision = response.information / 2;
    precision.diagonal().array() += 1 / (priorSd * priorSd);
    logs_.covariance = invert(precision).matrix;
    stateByLogs_ = std::move(response.lastError);

    const VectorXd step = logs_.covariance * gradient;
    const VectorXd moved =
        logs_.mean + step / std::max(1.0, step.lpNorm<Eigen::Infinity>() / longestStep);
    logs_.mean = centre + (moved - centre).cwiseMax(-farthest).cwiseMin(farthest);
    return gradient.dot(step) / 2;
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
