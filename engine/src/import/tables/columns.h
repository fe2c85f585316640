#pragma once

#include "import/tables/cells.h"
#include "import/tables/column_names.h"

namespace graunt {

/// The meaning of a table's columns, from their names and, where those leave a doubt, its first
/// row.
class Columns {
public:
    Columns() = default;
    Columns(const std::vector<std::string>& names, const Cells& firstRow);

    const std::vector<Column>& all() const { return all_; }
    int size() const { return static_cast<int>(all_.size()); }
    /// The first column with the role; -1 if there is none.
    int find(Role role) const;
    bool has(Role role) const { return find(role) >= 0; }

    bool hasYears() const;
    bool hasAges() const;
    bool isComplete() const { return hasYears() && hasAges() && has(Role::Value); }
    bool isMatrix() const;
    bool isLifeTable() const { return isLifeTable_; }
    bool giveSex() const;
    bool giveStatistic() const;
    /// Whether the row's year and age can be read.
    bool fit(const Cells& row) const;

    /// A name that has the same meaning as an earlier one; else empty.
    const std::string& repeatedName() const { return repeated_; }
    /// What the table is, if its names show that it is not for Graunt: "fertility rates".
    const std::string& otherContents() const { return otherContents_; }
    /// A column of numbers is called Population.
    bool havePopulationSize() const { return havePopulationSize_; }

private:
    void assignKeys();
    void assignValues();
    bool assignMatrix();
    void assignPopulationSize(const Cells& firstRow);
    void assignUnnamed(const Cells& firstRow);
    void checkValuesDiffer();

    std::vector<Column> all_;
    std::vector<std::string> plainNames_;
    Quantity measureOfFirstRow_;
    std::string repeated_;
    std::string otherContents_;
    bool isLifeTable_ = false;
    bool havePopulationSize_ = false;
};

} // namespace graunt
