#include "scoring/predictive.h"

#include "numeric/eigen_grid.h"
#include "numeric/order_statistics.h"

#include <cmath>
#include <utility>

namespace graunt {
namespace {

using Part = Predictive::Part;

/// Runs of neighbouring draws, which stand in for them and make each step of EM cheap.
struct Clusters {
    ArrayXd count;
    ArrayXd mean;
    ArrayXd variance;
};

Clusters clustersOf(const ArrayXd& sorted) {
    const Index size = std::min<Index>(60, sorted.size());
    Clusters clusters{ArrayXd(size), ArrayXd(size), ArrayXd(size)};
    // Shorter towards the ends, where the draws lie far apart.
    const auto edge = [&](Index at) {
        const double share = static_cast<double>(at) / static_cast<double>(size);
        return at + std::lround(share * share * (3 - 2 * share) *
                                static_cast<double>(sorted.size() - size));
    };
    for (Index at = 0; at < size; ++at) {
        const auto run = sorted.segment(edge(at), edge(at + 1) - edge(at));
        clusters.count(at) = static_cast<double>(run.size());
        clusters.mean(at) = run.mean();
        clusters.variance(at) = (run - clusters.mean(at)).square().mean();
    }
    return clusters;
}

struct Mixture {
    std::vector<Part> parts;
    double logLikelihood = -HUGE_VAL;
};

/// By EM. No part is narrower than `leastSd`.
Mixture fitted(const Clusters& clusters, std::vector<Part> parts, double leastSd) {
    constexpr int mostRounds = 60;
    constexpr double tolerance = 0.02;
    Mixture mixture{std::move(parts)};
    ArrayXXd shares(clusters.count.size(), std::ssize(mixture.parts));
    for (int round = 0; round < mostRounds; ++round) {
        for (Index at = 0; const Part& part : mixture.parts) {
            shares.col(at++) = std::log(part.weight / part.sd) -
                               ((clusters.mean - part.mean).square() + clusters.variance) /
                                   (2 * part.sd * part.sd);
        }
        const ArrayXd highest = shares.rowwise().maxCoeff();
        shares = (shares.colwise() - highest).max(-100).exp();
        const ArrayXd totals = shares.rowwise().sum();
        const double logLikelihood = (clusters.count * (highest + totals.log())).sum();
        if (logLikelihood - std::exchange(mixture.logLikelihood, logLikelihood) < tolerance) {
            break;
        }
        shares.colwise() *= clusters.count / totals;
        for (Index at = 0; Part & part : mixture.parts) {
            const auto own = shares.col(at++);
            part.weight = own.sum() / clusters.count.sum();
            part.mean = (own * clusters.mean).sum() / own.sum();
            const double squares =
                (own * ((clusters.mean - part.mean).square() + clusters.variance)).sum();
            part.sd = std::max(std::sqrt(squares / own.sum()), leastSd);
        }
    }
    return mixture;
}

/// Jarque and Bera's test at about 0.1%.
bool looksNormal(const ArrayXd& z) {
    const double skewness = z.cube().mean();
    const double excess = z.square().square().mean() - 3;
    return static_cast<double>(z.size()) * (skewness * skewness / 6 + excess * excess / 24) < 15;
}

std::vector<Part> bestMixture(std::span<const float> sorted, const ArrayXd& draws, Part normal) {
    const auto at = [&](double probability) { return quantileOfSorted(sorted, probability); };
    // Unlike the sd, this is not blown up by a few wild paths.
    const double spread = std::max((at(0.75) - at(0.25)) / 1.35, 1e-3 * normal.sd);
    const double leastSd = 0.1 * std::min(spread, normal.sd);
    const Clusters clusters = clustersOf(draws);
    const auto bicOf = [&](const Mixture& mixture) {
        return 3 * std::log(draws.size()) * static_cast<double>(mixture.parts.size()) -
               2 * mixture.logLikelihood;
    };
    const Part wide{0.1, normal.mean, 2 * normal.sd};
    Mixture best = fitted(clusters, {normal}, leastSd);
    for (const std::vector<Part>& start :
         {std::vector<Part>{{0.5, at(0.25), spread / 2}, {0.5, at(0.75), spread / 2}},
          {{0.9, at(0.5), spread}, wide},
          {{0.45, at(0.25), spread / 2}, {0.45, at(0.75), spread / 2}, wide}}) {
        if (Mixture other = fitted(clusters, start, leastSd); bicOf(other) < bicOf(best)) {
            best = std::move(other);
        }
    }
    return best.parts;
}

} // namespace

Predictive normalPredictive(double mean, double sd) {
    return {{{1, mean, sd}}, mean, normalBand(mean, sd, 0.95)};
}

Predictive smoothedPredictive(std::span<float> draws) {
    const Eigen::Map<const Eigen::ArrayXf> mapped(draws.data(), std::ssize(draws));
    if (!mapped.allFinite()) {
        return normalPredictive(missing, missing);
    }
    sortDraws(draws);
    const ArrayXd values = mapped.cast<double>();
    const double mean = values.mean();
    const Part normal{1, mean, std::sqrt((values - mean).square().mean())};
    const bool isNormal = !(normal.sd > 1e-6) || looksNormal((values - mean) / normal.sd);
    return {isNormal ? std::vector{normal} : bestMixture(draws, values, normal),
            quantileOfSorted(draws, 0.5),
            {quantileOfSorted(draws, 0.025), quantileOfSorted(draws, 0.975)}};
}

} // namespace graunt
