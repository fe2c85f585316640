#pragma once

#include "pages/result_pages.h"

namespace graunt::ui {

/// A fit of a simulated population, against what that was drawn from.
std::vector<Figure> truthFigures(const Results& results, int series, const KnownTruth& truth,
                                 const ViewSettings& view);

} // namespace graunt::ui
