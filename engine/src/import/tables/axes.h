#pragma once

#include "import/tables/rows.h"

namespace graunt {

/// The groups that the records' labels stand for. Both throw InputError where they overlap.
Axis ageAxisOf(const std::vector<CellRecord>& records, std::string_view name,
               std::vector<std::string>& notices);
/// With `arePeriods`, a year that stands alone begins a period that lasts until the next.
Axis yearAxisOf(const std::vector<CellRecord>& records, bool arePeriods, std::string_view name);

} // namespace graunt
