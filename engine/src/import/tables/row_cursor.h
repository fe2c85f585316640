#pragma once

#include "import/files/line_reader.h"
#include "import/tables/rows.h"

namespace graunt {

/// Steps through the rows of a table, past comments, totals, repeated headers and closing notes.
/// Throws InputError, naming the line, at a row of the wrong length.
class RowCursor {
public:
    RowCursor(ByteStream& stream, const TableSource& table, const ImportBudget& budget);

    bool next();
    /// There is one for each column.
    std::string_view cell(int column) const { return cells_[column]; }
    int line() const { return lines_.number(); }
    /// Unset in a matrix, whose columns give it.
    const std::optional<Label>& year() const { return year_; }
    const std::optional<Label>& age() const { return age_; }
    /// What was passed over.
    const std::vector<std::string>& notices() const { return notices_; }

    [[noreturn]] void refuse(std::string_view problem) const;

private:
    bool nextCells();
    void repeatBlankLabels();
    bool isPassedOver();
    bool readLabels();
    bool isNote() const;
    void checkCellCount();
    void checkLastRowIsWhole(std::string_view line);

    const TableSource& table_;
    LineReader lines_;
    int yearColumn_;
    int ageColumn_;
    int neededCells_ = 0;
    Cells cells_;
    std::string joined_;
    std::optional<Label> year_;
    std::optional<Label> age_;
    /// Of the first line that is no row, which is in order only if no row follows.
    int noteLine_ = 0;
    std::string note_;
    bool passedTotals_ = false;
    /// The last label in each column that names the row.
    std::map<int, std::string> lastLabels_;
    bool repeatedLabel_ = false;
    /// The length that all rows have had; 0 once they differ.
    std::optional<std::size_t> commonLength_;
    std::vector<std::string> notices_;
};

} // namespace graunt
