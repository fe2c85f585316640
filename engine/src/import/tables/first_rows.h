#pragma once

#include "import/tables/layout.h"

// What a table's first rows show, before the rest is read.

namespace graunt {

bool looksLikeRates(const Layout& layout);

/// 0 for single ages and years; the higher, the less detail.
int coarsenessOf(const Layout& layout);

} // namespace graunt
