#pragma once

#include <graunt/data.h>

namespace graunt::test {

/// Fits the smooth surface to many ranges of ages and years of every population. It prints each
/// forecast that starts far from the last year's deaths, and returns how many had no warning.
int sweepStarts(const Dataset& all);

} // namespace graunt::test
