#pragma once

#include "pages/life_cache.h"

namespace graunt::ui {

/// All the series of a fit side by side: life expectancy, the ratios of their rates, and the rates
/// at each chosen age. There is a cache for each series, or none if they have no life tables.
std::vector<Figure> togetherFigures(const Results& results, const ViewSettings& view,
                                    const std::vector<std::shared_ptr<LifeCache>>& caches);

} // namespace graunt::ui
