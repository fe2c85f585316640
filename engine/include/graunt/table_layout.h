#pragma once

#include <graunt/analysis_info.h>
#include <graunt/tables.h>

#include <cstdint>
#include <map>
#include <stop_token>
#include <string>
#include <vector>

// Filtering, sorting and pivoting any table, by the roles that its columns declare.
namespace graunt {

/// How a reader wants a table. A name that the table does not have is ignored.
struct TableLayout {
    /// The values to keep, by the name of a dimension. A text column takes one value. A column of
    /// whole numbers takes a list such as "2012, 2020-2070 by 10" or "65-".
    std::map<std::string, std::string> filters;
    /// The dimension whose values become the columns of a matrix. It is empty for a plain list.
    std::string across;
    /// The column that fills the matrix.
    std::string value;
    std::string sortBy;
    bool descending = false;
    /// Columns of values that the list leaves out.
    std::vector<std::string> hidden;

    bool operator==(const TableLayout&) const = default;
};

struct ArrangedTable {
    Table table;
    /// One for each column of the table.
    std::vector<ColumnSpec> columns;
    /// Whether each column is the same in every row, so that a reader needs its value only once.
    std::vector<bool> isConstant;
};

/// A declaration for each column of the table: the one with its name, or else a plain one.
std::vector<ColumnSpec> columnsOf(const Table& table, const std::vector<ColumnSpec>& declared);

/// A table whose dimensions have been read once, so that each new layout is quick. Threads may
/// share it.
class TableIndex {
public:
    /// The index is empty after a stop request.
    TableIndex(Table table, const std::vector<ColumnSpec>& declared,
               const std::stop_token& stop = {});

    const std::vector<ColumnSpec>& columns() const { return specs_; }
    /// The distinct values of a dimension: numbers in rising order, and texts as they first appear.
    const std::vector<TableCell>& levelsOf(std::size_t column) const {
        return columns_.at(column).levels;
    }

    /// Throws InputError for a filter that cannot be read, or a matrix that cannot be made.
    ArrangedTable arrange(const TableLayout& layout) const;

private:
    struct Column {
        /// A dimension has its levels, and the place of each row's value among them.
        std::vector<TableCell> levels;
        std::vector<std::uint32_t> codes;
        /// A column of values knows only which rows are empty, and whether any row differs.
        std::vector<bool> isMissing;
        bool varies = false;
    };
    using Rows = std::vector<std::uint32_t>;

    std::optional<std::size_t> find(const std::string& name, ColumnSpec::Role role) const;
    Rows filtered(const TableLayout& layout) const;
    bool isConstantIn(std::size_t column, const Rows& rows) const;
    ArrangedTable listOf(Rows rows, const std::vector<std::string>& hidden) const;
    ArrangedTable matrixOf(const Rows& rows, std::size_t across, std::size_t value) const;

    Table table_;
    std::vector<ColumnSpec> specs_;
    std::vector<Column> columns_;
};

/// A cell as a filter or a heading names it. A missing number is empty.
std::string cellText(const TableCell& cell);

} // namespace graunt
