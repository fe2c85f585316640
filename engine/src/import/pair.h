#pragma once

#include "import/tables/cell_table.h"

namespace graunt {

/// Makes a series from deaths or rates, with the table that goes with them if there is one.
/// `named` gives its population and sex. `vouchedFor` says that both tables name that population.
/// Throws InputError if they are not a pair.
Series joinPair(Series named, const CellTable& events, const CellTable* base, bool vouchedFor,
                std::vector<std::string>& notices);

} // namespace graunt
