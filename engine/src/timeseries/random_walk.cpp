#include "timeseries/random_walk.h"

#include <cmath>
#include <stdexcept>
#include <vector>

namespace graunt {

RandomWalk estimateRandomWalk(std::span<const double> series) {
    std::vector<std::size_t> known;
    for (std::size_t year = 0; year < series.size(); ++year) {
        if (!std::isnan(series[year])) {
            known.push_back(year);
        }
    }
    if (known.size() < 3) {
        throw std::invalid_argument("A random walk with drift needs three values.");
    }
    const auto span = static_cast<double>(known.back() - known.front());
    const double drift = (series[known.back()] - series[known.front()]) / span;
    double squares = 0;
    for (std::size_t i = 1; i < known.size(); ++i) {
        const auto years = static_cast<double>(known[i] - known[i - 1]);
        const double surprise = series[known[i]] - series[known[i - 1]] - years * drift;
        squares += surprise * surprise / years;
    }
    const double variance = squares / static_cast<double>(known.size() - 2);
    return {drift, variance, variance / span};
}

} // namespace graunt
