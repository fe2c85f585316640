#include "pages/noise_cache.h"

#include <QtConcurrentMap>

#include <algorithm>

namespace graunt::ui {

std::vector<RateEstimate> NoiseCache::find(const Results& results, int series,
                                           const std::vector<AgeYear>& cells,
                                           const BandSettings& bands) {
    auto& known = known_[bands.levels];
    std::vector<RateEstimate*> lacking;
    for (const AgeYear cell : cells) {
        if (const auto [place, isNew] =
                known.try_emplace({cell.age, cell.year}, RateEstimate{.cell = cell});
            isNew) {
            lacking.push_back(&place->second);
        }
    }
    QtConcurrent::blockingMap(lacking, [&](RateEstimate* estimate) {
        *estimate = estimateRates(results, series, std::array{estimate->cell}, bands).at(0);
    });
    std::vector<RateEstimate> estimates(cells.size());
    std::ranges::transform(cells, estimates.begin(),
                           [&](AgeYear cell) { return known.at({cell.age, cell.year}); });
    return estimates;
}

} // namespace graunt::ui
