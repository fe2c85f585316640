#pragma once

#include "import/tables/rows.h"

namespace graunt {

/// One statistic of one sex of one population, by age and year.
struct CellTable {
    /// Its document's, for messages.
    std::string name;
    Statistic statistic = Statistic::Unknown;
    Axis ages;
    Axis years;
    /// From population counts, these are already the means of two consecutive ones.
    Grid values;
    /// The line of each value; 0 where no row gives it.
    std::vector<int> lines;
    std::vector<std::string> notices;

    bool hasNumbers() const;
    int line(int age, int year) const { return lines[year * ages.size() + age]; }
};

struct TableFacts {
    std::string name;
    Statistic statistic = Statistic::Unknown;
    /// The title says that the years are grouped.
    bool hasPeriods = false;
    int lastRowLine = 0;
};

/// Lays the records out, adding up Lexis triangles. Throws InputError, naming the line, at a cell
/// that is given twice and where the table is cut off.
CellTable tabulate(const std::vector<CellRecord>& records, const TableFacts& facts,
                   ImportBudget& budget);

} // namespace graunt
