#include "models/lstm/subpopulation.h"

#include <boost/random/binomial_distribution.hpp>

#include <cmath>

namespace graunt::lstm {

double usualSubsample(const Counts& counts) {
    constexpr double people = 5e6;
    const auto years = static_cast<double>((counts.exposure.colwise().sum().array() > 0).count());
    return std::min(1.0, people * years / counts.exposure.sum());
}

Counts drawHalf(const Counts& counts, double share, RandomEngine& engine) {
    Counts half = counts;
    for (Index cell = 0; cell < half.deaths.size(); ++cell) {
        if (counts.exposure(cell) > 0) {
            const double lives = initialExposure(counts.deaths(cell), counts.exposure(cell));
            const long long drawn = std::max(1LL, std::llround(share * lives / 2));
            const boost::random::binomial_distribution<long long> deaths(
                drawn, counts.deaths(cell) / lives);
            half.deaths(cell) = static_cast<double>(deaths(engine));
            half.exposure(cell) = static_cast<double>(drawn) - half.deaths(cell) / 2;
        }
    }
    return half;
}

} // namespace graunt::lstm
