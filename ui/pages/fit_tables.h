#pragma once

#include "pages/life_cache.h"
#include "pages/result_pages.h"

namespace graunt::ui {

std::vector<NamedTable> tablesOf(const std::shared_ptr<const Results>& results, int series,
                                 const std::shared_ptr<LifeCache>& cache);

} // namespace graunt::ui
