#pragma once

#include <graunt/table_layout.h>
#include <graunt/workbook.h>

#include <QString>

#include <map>

namespace graunt::ui {

/// A table as people read it: rounded, with titles for headings and names for codes, and without
/// the columns that hold a single value.
class ReadableTable {
public:
    ReadableTable() = default;
    /// `names` has the name of each population, by its code. It throws as TableIndex::arrange does.
    ReadableTable(const TableIndex& index, const TableLayout& layout,
                  std::map<std::string, std::string> names);

    /// With every column and every digit.
    const ArrangedTable& arranged() const { return arranged_; }
    std::size_t rowCount() const { return arranged_.table.rowCount; }
    int columnCount() const { return static_cast<int>(shown_.size()); }
    /// So many of the first columns tell the rows apart.
    int keyCount() const;
    const ColumnSpec& column(int place) const { return arranged_.columns[shown_.at(place)]; }
    QString heading(int place) const;
    /// "Population: Denmark · Sex: female": the columns that are left out, and the values' unit.
    QString caption() const;

    /// The cells of the columns that are shown.
    TableRow row(std::size_t index) const;
    QString text(int place, const TableCell& cell) const;

private:
    /// The unit that all the values have; empty if they differ.
    std::string commonUnit() const;

    ArrangedTable arranged_;
    /// What the cells of a matrix hold; empty for a list.
    QString matrixOf_;
    std::map<std::string, std::string> names_;
    std::vector<std::size_t> shown_;
    /// For each column that is shown. Where it is unset, a number has five significant digits.
    std::vector<std::optional<int>> decimals_;
};

/// With every column and every digit. `title` says what the table is.
Sheet sheetOf(const ReadableTable& table, const QString& name, const QString& title);

} // namespace graunt::ui
