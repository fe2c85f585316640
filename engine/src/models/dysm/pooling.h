#pragma once

#include "models/dysm/chain.h"

namespace graunt::dysm {

/// Learns the normal distribution that the series' drifts come from. Its mean has the prior that a
/// lone drift would have, and its spread a half-normal with the same scale.
class Pool {
public:
    Pool(const Prior& prior, std::uint64_t seed);

    /// Draws each parameter's distribution, and then its drifts, given the chains' states.
    void iterate(std::span<Chain> chains);
    const std::vector<Normal>& drifts() const { return drifts_; }

private:
    Prior prior_;
    RandomEngine engine_;
    std::vector<Normal> drifts_;
};

} // namespace graunt::dysm
