#include "import/table_rows.h"

#include "import/text_file.h"
#include "text.h"

#include <graunt/error.h>

#include <fmt/format.h>

#include <algorithm>
#include <string>

namespace graunt {
namespace {

constexpr Range plausibleYears{1000, 2500};
constexpr Range plausibleAges{0, 150};
/// More person-years than the world has in any cell.
constexpr double largestCount = 1e12;

bool marksMissing(std::string_view cell) {
    return cell.empty() || cell == "." || cell == "NA" || cell == "N/A" || cell == "NaN" ||
           cell == "#N/A";
}

bool isGroup(std::string_view label) {
    const auto ends = split(label, '-');
    return ends.size() == 2 && parseInteger(ends[0]) && parseInteger(ends[1]);
}

/// A comma is a decimal mark only if some number shows that it cannot separate thousands.
bool usesDecimalComma(std::string_view body, const TableHead& head) {
    if (!contains(body, ",")) {
        return false;
    }
    std::vector<std::string_view> cells;
    while (!body.empty()) {
        splitCells(takeLine(body), head.delimiter, cells);
        for (const auto& [sex, column] : head.sexColumns) {
            const auto parts = split(column < std::ssize(cells) ? cells[column] : "", ',');
            if (parts.size() == 2 && parseInteger(parts[1]) &&
                (parts[1].size() != 3 || parts[0] == "0" || parts[0].size() > 3)) {
                return true;
            }
        }
    }
    return false;
}

class RowReader {
public:
    RowReader(const TableHead& head, std::string_view name, bool decimalComma)
        : head_(head), name_(name), decimalComma_(decimalComma) {}

    CountRow read(const std::vector<std::string_view>& cells, int line) {
        line_ = line;
        checkCellCount(cells);
        CountRow row{.line = line};
        row.year = wholeNumber(cells[head_.yearColumn], "a year", plausibleYears);
        std::string_view age = cells[head_.ageColumn];
        row.openAge = age.ends_with('+');
        age.remove_suffix(row.openAge ? 1 : 0);
        row.age = wholeNumber(age, "an age", plausibleAges);
        for (const auto& [sex, column] : head_.sexColumns) {
            row.counts.at(static_cast<std::size_t>(sex)) = count(cells[column], sex);
        }
        return row;
    }

private:
    [[noreturn]] void refuse(std::string_view problem) const {
        throw InputError(fmt::format("{}, line {}: {}", name_, line_, problem));
    }

    void checkCellCount(const std::vector<std::string_view>& cells) const {
        int last = std::max(head_.yearColumn, head_.ageColumn);
        for (const auto& [sex, column] : head_.sexColumns) {
            last = std::max(last, column);
        }
        // Between blanks an empty cell cannot be seen, so the cells after it would shift.
        const int needed = head_.delimiter == ' ' ? head_.columnCount : last + 1;
        const auto surplus =
            cells.begin() + std::min<std::ptrdiff_t>(head_.columnCount, std::ssize(cells));
        if (std::ssize(cells) < needed) {
            refuse(fmt::format("the row has {} where {} are needed. The file may be cut off.",
                               counted(std::ssize(cells), "cell"), needed));
        }
        if (std::any_of(surplus, cells.end(), [](auto cell) { return !cell.empty(); })) {
            refuse(fmt::format("the row has {} cells, but there are {} columns.", cells.size(),
                               head_.columnCount));
        }
    }

    int wholeNumber(std::string_view cell, std::string_view what, Range plausible) const {
        // A data frame that holds the column as decimals writes 1960.0.
        const auto value =
            parseInteger(cell.ends_with(".0") ? cell.substr(0, cell.size() - 2) : cell);
        if (value && plausible.contains(*value)) {
            return *value;
        }
        if (isGroup(cell)) {
            refuse(fmt::format(
                "{} is a group. Graunt reads single ages and years: open the 1x1 files.",
                quote(cell)));
        }
        refuse(fmt::format("{} is not {} from {} to {}.", quote(cell), what, plausible.first,
                           plausible.last));
    }

    double count(std::string_view cell, Sex sex) const {
        if (marksMissing(cell)) {
            return missing;
        }
        const auto value = decimalComma_ ? withDecimalComma(cell) : parseFiniteNumber(cell);
        if (!value || *value > largestCount) {
            refuse(fmt::format("{} in the {} column is not a count.{}", quote(cell), toString(sex),
                               contains(cell, ",") || contains(cell, ".")
                                   ? " Write numbers with one kind of decimal mark and no "
                                     "thousands separators."
                                   : ""));
        }
        if (*value < 0) {
            refuse(fmt::format("the {} count {} is negative.", toString(sex), cell));
        }
        return *value;
    }

    static std::optional<double> withDecimalComma(std::string_view cell) {
        if (contains(cell, ".")) {
            return std::nullopt;
        }
        std::string text(cell);
        std::ranges::replace(text, ',', '.');
        return parseFiniteNumber(text);
    }

    TableHead head_;
    std::string_view name_;
    bool decimalComma_;
    int line_ = 0;
};

} // namespace

std::vector<CountRow> readTableRows(std::string_view text, const TableHead& head,
                                    std::string_view name) {
    std::string_view body = text.substr(head.bodyOffset);
    RowReader reader(head, name, usesDecimalComma(body, head));
    std::vector<CountRow> rows;
    std::vector<std::string_view> cells;
    for (int line = head.line + 1; !body.empty(); ++line) {
        splitCells(takeLine(body), head.delimiter, cells);
        if (!std::ranges::all_of(cells, &std::string_view::empty)) {
            rows.push_back(reader.read(cells, line));
        }
    }
    if (rows.empty()) {
        throw InputError(fmt::format("{} has column names but no rows.", name));
    }
    return rows;
}

} // namespace graunt
