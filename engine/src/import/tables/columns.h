#pragma once

#include "import/tables/cells.h"
#include "import/tables/column_names.h"

namespace graunt {

/// The meaning of a table's columns.
struct Columns {
    std::vector<Column> all;
    /// What the first row's Measure cell says.
    Quantity firstMeasure;
    bool isLifeTable = false;
    /// What the table is, if its names show that it is not for Graunt: "births".
    std::string otherContents;
    /// Set where two columns mean the same.
    std::string conflict;
    /// What was assumed or left out.
    std::vector<std::string> remarks;

    int size() const { return static_cast<int>(all.size()); }
    /// The first column with the role; -1 if there is none.
    int find(Role role) const;
    bool has(Role role) const { return find(role) >= 0; }
    bool has(Statistic statistic) const;

    bool hasYears() const;
    bool hasAges() const;
    bool isComplete() const { return hasYears() && hasAges() && has(Role::Value); }
    bool isMatrix() const;
    bool giveSex() const;
    bool giveStatistic() const;
    /// Whether the row's year and age can be read.
    bool fit(const Cells& row) const;
};

/// From the names and, where those leave a doubt, from a sample of each column's cells.
Columns interpretColumns(const std::vector<std::string>& names, const Cells& samples);

} // namespace graunt
