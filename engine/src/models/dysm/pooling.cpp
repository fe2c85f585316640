#include "models/dysm/pooling.h"

#include <boost/random/normal_distribution.hpp>
#include <boost/random/uniform_01.hpp>

#include <cmath>
#include <numeric>

// Given its states, a series' mean step is a normal observation of its drift. So the drifts can be
// integrated out, without which a small spread and drifts that are alike hold each other still.

namespace graunt::dysm {
namespace {

Normal meanStep(const Chain& chain, Index place) {
    const Walks& walks = chain.walks();
    const double time = std::reduce(walks.spans.begin(), walks.spans.end());
    return {(chain.path()(place, std::ssize(walks.spans)) - chain.path()(place, 0)) / time,
            std::sqrt(walks.variances(place) / time)};
}

Normal updated(Normal prior, Normal observation) {
    const double total = std::hypot(prior.sd, observation.sd);
    return {std::lerp(prior.mean, observation.mean, std::pow(prior.sd / total, 2)),
            prior.sd * observation.sd / total};
}

struct GivenSpread {
    /// Of the spread's logarithm.
    double logPosterior = 0;
    Normal mean;
};

GivenSpread given(double spread, Normal prior, const std::vector<Normal>& steps) {
    GivenSpread result{std::log(spread) - std::pow(spread / prior.sd, 2) / 2, prior};
    for (const Normal& step : steps) {
        const Normal observation{step.mean, std::hypot(step.sd, spread)};
        const double sd = std::hypot(result.mean.sd, observation.sd);
        result.logPosterior -= std::log(sd) + std::pow((step.mean - result.mean.mean) / sd, 2) / 2;
        result.mean = updated(result.mean, observation);
    }
    return result;
}

} // namespace

Pool::Pool(const Prior& prior, std::uint64_t seed) : prior_(prior), engine_(seed) {
    std::ranges::transform(prior, std::back_inserter(drifts_), &WalkPrior::drift);
}

void Pool::iterate(std::span<Chain> chains) {
    const auto draw = [&](Normal from) {
        return boost::random::normal_distribution<double>(from.mean, from.sd)(engine_);
    };
    std::vector<Normal> steps(chains.size());
    for (Index place = 0; Normal & pooled : drifts_) {
        std::ranges::transform(chains, steps.begin(),
                               [&](const Chain& chain) { return meanStep(chain, place); });
        GivenSpread now = given(pooled.sd, prior_[place].drift, steps);
        for (const double stride : {2.0, 1.0, 0.5, 2.0, 1.0, 0.25}) {
            const double spread = pooled.sd * std::exp(draw({0, stride}));
            const GivenSpread then = given(spread, prior_[place].drift, steps);
            if (boost::random::uniform_01<double>()(engine_) <
                std::exp(then.logPosterior - now.logPosterior)) {
                pooled.sd = spread;
                now = then;
            }
        }
        pooled.mean = draw(now.mean);
        for (std::size_t series = 0; series < chains.size(); ++series) {
            chains[series].setDrift(place, pooled, draw(updated(pooled, steps[series])));
        }
        ++place;
    }
}

} // namespace graunt::dysm
