#pragma once

#include "import/table_head.h"

#include <array>
#include <string_view>
#include <vector>

namespace graunt {

struct CountRow {
    int line = 0;
    int year = 0;
    int age = 0;
    /// Written as "110+".
    bool openAge = false;
    /// Indexed by Sex.
    std::array<double, 3> counts{missing, missing, missing};
};

/// The rows below the column names, in the file's order. Throws InputError, naming the line.
std::vector<CountRow> readTableRows(std::string_view text, const TableHead& head,
                                    std::string_view name);

} // namespace graunt
