#pragma once

#include <graunt/results.h>

#include <map>

namespace graunt::ui {

/// The rates of one series with Poisson noise in their bands. Each takes too long to work out anew
/// whenever a control moves. It serves one thread at a time.
class NoiseCache {
public:
    /// As estimateRates.
    std::vector<RateEstimate> find(const Results& results, int series,
                                   const std::vector<AgeYear>& cells, const BandSettings& bands);

private:
    /// By the levels, and then by the age and the year.
    std::map<std::vector<double>, std::map<std::pair<int, int>, RateEstimate>> known_;
};

} // namespace graunt::ui
