#pragma once

#include "pages/result_pages.h"

namespace graunt::ui {

std::vector<NamedTable> tablesOf(const std::shared_ptr<const Results>& results, int series);

} // namespace graunt::ui
