#pragma once

#include "pages/result_pages.h"

namespace graunt::ui {

std::vector<NamedTable> tablesOf(const std::shared_ptr<const Results>& results, int series);

/// On the cohort basis, all who are of an age of the fit's life table in its last year.
std::optional<Range> cohortsFor(const ViewSettings& view, const Series& fitted);

} // namespace graunt::ui
