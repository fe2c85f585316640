#pragma once

#include <string_view>
#include <vector>

namespace graunt {

using Cells = std::vector<std::string_view>;

/// Splits a line into trimmed, unquoted cells. A space as delimiter means any run of blanks.
/// False if the line ends within a quoted cell.
bool splitCells(std::string_view line, char delimiter, Cells& cells);

/// An empty row, a rule, or a comment that starts with #.
bool holdsNoData(std::string_view line);

bool marksMissing(std::string_view cell);

} // namespace graunt
