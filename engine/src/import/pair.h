#pragma once

#include "import/count_table.h"

#include <graunt/data.h>

namespace graunt {

/// One series for each sex that both tables have. Throws InputError if they are not the deaths and
/// exposures of one population.
Dataset joinPair(const CountTable& deaths, const CountTable& exposures);

} // namespace graunt
