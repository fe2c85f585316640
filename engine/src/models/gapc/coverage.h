#pragma once

#include "models/counts.h"
#include "models/gapc/parameters.h"

namespace graunt::gapc {

/// Throws InputError unless the cells that clipping and gaps leave determine every term.
void checkCoverage(const Counts& counts, const Series& series, const Structure& structure,
                   int clip);

} // namespace graunt::gapc
