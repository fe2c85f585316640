#pragma once

#include "import/count_table.h"

#include <graunt/data.h>

namespace graunt {

/// Adds one series for each sex that both tables have. Throws InputError, and adds nothing, if
/// they are not the deaths and exposures of one population.
void addPair(const CountTable& deaths, const CountTable& exposures, Dataset& data);

} // namespace graunt
