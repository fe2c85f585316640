#include "numeric/order_statistics.h"

#include <boost/sort/spreadsort/float_sort.hpp>

namespace graunt {

void sortDraws(std::span<float> draws) {
    boost::sort::spreadsort::float_sort(draws.begin(), draws.end());
}

} // namespace graunt
