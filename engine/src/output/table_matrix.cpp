#include "text.h"

#include <graunt/error.h>
#include <graunt/table_layout.h>

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <span>

// Turning a list into a matrix.
namespace graunt {
namespace {

constexpr std::uint32_t noRow = std::numeric_limits<std::uint32_t>::max();

/// Sorts some rows into numbered groups, which rise with the codes that set them apart.
class RowGroups {
public:
    explicit RowGroups(const std::vector<std::uint32_t>& rows) : rows_(rows), group_(rows.size()) {}

    std::size_t count() const { return count_; }
    std::size_t operator[](std::size_t place) const { return group_[place]; }

    /// Splits each group by the codes of one more dimension.
    void split(const std::vector<std::uint32_t>& codes, std::size_t levels) {
        std::vector<std::uint32_t> renumbered = blankCells(levels);
        for (std::size_t place = 0; place < rows_.size(); ++place) {
            group_[place] =
                static_cast<std::uint32_t>(group_[place] * levels + codes[rows_[place]]);
            renumbered[group_[place]] = 0;
        }
        count_ = 0;
        for (std::uint32_t& number : renumbered) {
            number = number == noRow ? noRow : static_cast<std::uint32_t>(count_++);
        }
        for (std::uint32_t& group : group_) {
            group = renumbered[group];
        }
    }

    /// The row in each cell of the matrix, line by line. It is empty if two rows share a cell.
    std::vector<std::uint32_t> cellsAcross(const RowGroups& across) const {
        std::vector<std::uint32_t> cells = blankCells(across.count());
        for (std::size_t place = 0; place < rows_.size(); ++place) {
            std::uint32_t& cell = cells[group_[place] * across.count() + across[place]];
            if (cell != noRow) {
                return {};
            }
            cell = rows_[place];
        }
        return cells;
    }

    /// One row of each group.
    std::vector<std::uint32_t> examples() const {
        std::vector<std::uint32_t> found(count_);
        for (std::size_t place = 0; place < rows_.size(); ++place) {
            found[group_[place]] = rows_[place];
        }
        return found;
    }

private:
    std::vector<std::uint32_t> blankCells(std::size_t width) const {
        constexpr std::size_t mostCells = 50'000'000;
        if (count_ * width > mostCells) {
            throw InputError("The matrix would be too large. Filter the table first.");
        }
        std::vector cells(count_ * width, noRow);
        return cells;
    }

    const std::vector<std::uint32_t>& rows_;
    std::vector<std::uint32_t> group_;
    std::size_t count_ = 1;
};

/// The dimensions that may name the lines. A year comes after the age, so that a matrix by year of
/// birth has a line for each age.
std::vector<std::size_t> candidatesForLines(const std::vector<ColumnSpec>& specs,
                                            std::size_t across) {
    std::vector<std::size_t> candidates;
    for (std::size_t at = 0; at < specs.size(); ++at) {
        if (at != across && specs[at].role == ColumnSpec::Role::Dimension) {
            candidates.push_back(at);
        }
    }
    const auto named = [&](const char* name) {
        return std::ranges::find_if(candidates,
                                    [&](std::size_t at) { return specs[at].name == name; });
    };
    if (specs[across].name == "cohort" && named("year") < named("age") &&
        named("age") != candidates.end()) {
        std::iter_swap(named("year"), named("age"));
    }
    return candidates;
}

} // namespace

ArrangedTable TableIndex::matrixOf(const Rows& rows, std::size_t across, std::size_t value) const {
    RowGroups headings(rows);
    headings.split(columns_[across].codes, columns_[across].levels.size());

    // A line is named by as few dimensions as tell the cells apart. One that follows from the
    // others, as "fitted or forecast" does from the year, would tear each line in two.
    RowGroups lines(rows);
    std::vector<std::size_t> keys;
    ArrangedTable matrix;
    Rows cells = lines.cellsAcross(headings);
    for (const std::size_t column : candidatesForLines(specs_, across)) {
        const bool isConstant = isConstantIn(column, rows);
        if (!isConstant && !cells.empty()) {
            continue;
        }
        keys.push_back(column);
        matrix.columns.push_back(specs_[column]);
        matrix.isConstant.push_back(isConstant);
        if (!isConstant) {
            lines.split(columns_[column].codes, columns_[column].levels.size());
            cells = lines.cellsAcross(headings);
        }
    }
    if (cells.empty()) {
        throw InputError(fmt::format("This table cannot be laid out by {}, because several of its "
                                     "rows would fall into one cell of the matrix.",
                                     quote(specs_[across].title)));
    }

    for (const std::uint32_t row : headings.examples()) {
        ColumnSpec& column = matrix.columns.emplace_back(specs_[value]);
        column.name = column.title = cellText(columns_[across].levels[columns_[across].codes[row]]);
        matrix.isConstant.push_back(false);
    }
    for (const ColumnSpec& column : matrix.columns) {
        matrix.table.columns.push_back(column.name);
    }
    matrix.table.rowCount = lines.count();
    matrix.table.row = [source = table_.row, keys, value, width = headings.count(),
                        examples = std::make_shared<const Rows>(lines.examples()),
                        all = std::make_shared<const Rows>(std::move(cells))](std::size_t line) {
        const TableRow example = source((*examples)[line]);
        TableRow made;
        made.reserve(keys.size() + width);
        for (const std::size_t key : keys) {
            made.push_back(example[key]);
        }
        for (const std::uint32_t row : std::span(*all).subspan(line * width, width)) {
            made.push_back(row == noRow ? TableCell(missing) : std::move(source(row)[value]));
        }
        return made;
    };
    return matrix;
}

} // namespace graunt
