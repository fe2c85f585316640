#include "numeric/order_statistics.h"

#include <boost/sort/spreadsort/float_sort.hpp>

#include <algorithm>
#include <cmath>

namespace graunt {

void sortDraws(std::span<float> draws) {
    // Boost subtracts the bits of the extremes as ints, which overflows if their signs differ.
    const auto positive =
        std::partition(draws.begin(), draws.end(), [](float draw) { return std::signbit(draw); });
    boost::sort::spreadsort::float_sort(draws.begin(), positive);
    boost::sort::spreadsort::float_sort(positive, draws.end());
}

} // namespace graunt
