#pragma once

#include "import/tables/columns.h"

namespace graunt {

/// Where a table lies in its lines, and what its columns are.
struct Layout {
    char delimiter = ' ';
    /// The lines above it.
    std::string title;
    /// Its own column names, with an empty one for a column of row names that has none.
    std::vector<std::string> header;
    /// From 1. The header's is 0 if there is none, and the first row's if no table was found.
    int headerLine = 0;
    int firstRowLine = 0;
    Columns columns;
    /// The first few, for a preview.
    std::vector<std::vector<std::string>> rows;

    void rename(const std::vector<std::string>& names);
};

/// As many lines as findLayout looks at.
inline constexpr int headLines = 50;

/// Its best reading of a document's first lines, complete or not.
Layout findLayout(const std::vector<std::string>& lines);

/// The usual names for a table that has none, by its shape; empty if there are none.
std::vector<std::string> suggestColumns(const Layout& layout);

} // namespace graunt
