#pragma once

#include <graunt/posterior.h>

#include <span>
#include <vector>

namespace graunt {

/// Diagnoses any number of quantities from the same chains. Threads may share it.
class ChainDoctor {
public:
    /// Of an odd length, each chain's middle draw is left out.
    ChainDoctor(int chains, int length);

    /// One chain's draws after another's. A quantity that never moves has an infinite R-hat.
    ChainDiagnostics diagnose(std::span<const float> draws) const;

private:
    /// `order` lists the values from the lowest up.
    std::vector<double> normalScores(const std::vector<float>& values,
                                     const std::vector<int>& order) const;

    int chains_;
    int length_;
    /// By twice the rank, since tied draws share the mean of theirs.
    std::vector<double> scores_;
};

} // namespace graunt
