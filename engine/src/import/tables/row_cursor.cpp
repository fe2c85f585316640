#include "import/tables/row_cursor.h"

#include "import/tables/numbers.h"
#include "text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

namespace graunt {
namespace {

/// "4-Jan", "Oct-14", "01/04/2024", or the number that stands for such a date.
bool looksLikeDate(std::string_view cell) {
    const std::string lower = lowered(cell);
    return parseInteger(cell).value_or(0) > 30'000 || std::ranges::count(cell, '/') == 2 ||
           std::ranges::any_of(std::array{"jan", "apr", "may", "sep", "oct", "okt", "mai"},
                               [&](std::string_view month) { return contains(lower, month); });
}

} // namespace

RowCursor::RowCursor(ByteStream& stream, const TableSource& table, const ImportBudget& budget)
    : table_(table), lines_(stream, table.document.name, budget),
      yearColumn_(table.layout.columns.find(Role::Year)),
      ageColumn_(table.layout.columns.find(Role::Age)) {
    const Columns& columns = table.layout.columns;
    // Between blanks an empty cell cannot be seen, so the cells after it would shift.
    for (int column = 0; column < columns.size(); ++column) {
        if (table.layout.delimiter == ' ' || columns.all[column].role != Role::Ignored) {
            neededCells_ = column + 1;
        }
        const Role role = columns.all[column].role;
        if (table.layout.delimiter != ' ' && (role == Role::Year || role == Role::Age ||
                                              role == Role::Sex || role == Role::Population)) {
            lastLabels_[column];
        }
    }
}

void RowCursor::refuse(std::string_view problem) const {
    throw InputError(fmt::format("{}, line {}: {}", table_.document.name, line(), problem));
}

bool RowCursor::nextCells() {
    std::string_view text;
    do {
        if (!lines_.next(text)) {
            return false;
        }
    } while (line() < table_.layout.firstRowLine || holdsNoData(text));
    checkLastRowIsWhole(text);
    if (splitCells(text, table_.layout.delimiter, cells_)) {
        return true;
    }
    // A spreadsheet quotes a remark that has line breaks.
    constexpr int mostBreaks = 20;
    const int first = line();
    joined_ = text;
    for (int breaks = 0; breaks < mostBreaks && lines_.next(text); ++breaks) {
        if (splitCells(joined_.append(" ").append(text), table_.layout.delimiter, cells_)) {
            return true;
        }
    }
    throw InputError(fmt::format("{}, line {}: a quotation mark is not closed. The file may be "
                                 "cut off.",
                                 table_.document.name, first));
}

/// In aligned columns, even a cut through the last number shows.
void RowCursor::checkLastRowIsWhole(std::string_view line) {
    constexpr int enoughRows = 10;
    if (!lines_.hadLineEnd() && table_.layout.delimiter == ' ' && contains(line, "   ") &&
        line.size() < commonLength_.value_or(0) && isDigit(trimmed(line).front()) &&
        lines_.number() > table_.layout.firstRowLine + enoughRows) {
        refuse("the last row is shorter than all the others. The file looks cut off.");
    }
    const std::size_t length = line.find_last_not_of(" \t") + 1;
    commonLength_ = commonLength_.value_or(length) == length ? length : 0;
}

bool RowCursor::readLabels() {
    const auto at = [&](int column) { return column < std::ssize(cells_) ? cells_[column] : ""; };
    year_ = yearColumn_ < 0 ? std::nullopt : parseYear(at(yearColumn_));
    age_ = ageColumn_ < 0 ? std::nullopt : parseAge(at(ageColumn_));
    return (year_ || yearColumn_ < 0) && (age_ || ageColumn_ < 0);
}

bool RowCursor::isNote() const {
    const auto first = std::ranges::find_if_not(cells_, &std::string_view::empty);
    const bool isProse = table_.layout.delimiter == ' ' && std::min(yearColumn_, ageColumn_) == 0;
    if (first == cells_.end() || isDigit(first->front()) || (!isProse && (year_ || age_))) {
        return false;
    }
    // A row of numbers is data under a label that is not known, unless it is their sum.
    const auto numbers = std::ranges::count_if(
        cells_, [](auto cell) { return parseWrittenNumber(cell).has_value(); });
    return 2 * numbers < table_.layout.columns.size() ||
           std::ssize(cells_) != table_.layout.columns.size() ||
           isOneOf(lowered(*first), {"total", "sum", "grand total"});
}

void RowCursor::checkCellCount() {
    const int columns = table_.layout.columns.size();
    // A sheet's cells each have their place, so none can have shifted.
    if (!table_.document.isSheet || table_.layout.delimiter != '\t') {
        if (std::ssize(cells_) < neededCells_) {
            refuse(fmt::format("the row has {} where {} are needed. The file may be cut off.",
                               counted(std::ssize(cells_), "cell"), neededCells_));
        }
        if (std::ssize(cells_) > columns && !std::all_of(cells_.begin() + columns, cells_.end(),
                                                         std::mem_fn(&std::string_view::empty))) {
            refuse(fmt::format("the row has {} cells, but there are {} columns.", cells_.size(),
                               columns));
        }
    }
    cells_.resize(columns);
}

/// A pivot table, or merged cells, give a label only in the first of its rows.
void RowCursor::repeatBlankLabels() {
    if (lastLabels_.empty() || lastLabels_.rbegin()->first >= std::ssize(cells_) ||
        cells_[lastLabels_.rbegin()->first].empty()) {
        return;
    }
    for (auto& [column, last] : lastLabels_) {
        if (!cells_[column].empty()) {
            last = cells_[column];
        } else if (!last.empty()) {
            cells_[column] = last;
            if (!std::exchange(repeatedLabel_, true)) {
                notices_.push_back(fmt::format("{}, line {}: a blank under {} was read as the "
                                               "label above it, and so were others.",
                                               table_.document.name, line(),
                                               quote(table_.layout.columns.all[column].name)));
            }
        }
    }
}

/// For a row whose labels cannot be read.
bool RowCursor::isPassedOver() {
    if (ageColumn_ >= 0 && ageColumn_ < std::ssize(cells_) && namesNoAge(cells_[ageColumn_])) {
        if (!std::exchange(passedTotals_, true)) {
            notices_.push_back(fmt::format("{}, line {}: rows with the age {} were left out.",
                                           table_.document.name, line(),
                                           quote(cells_[ageColumn_])));
        }
        return true;
    }
    if (std::ranges::equal(cells_, table_.layout.header)) {
        return true;
    }
    if (!isNote()) {
        return false;
    }
    if (noteLine_ == 0) {
        noteLine_ = line();
        note_ = quote(trimmed(fmt::format("{}", fmt::join(cells_, " "))));
    }
    return true;
}

bool RowCursor::next() {
    const std::string& name = table_.document.name;
    while (nextCells()) {
        repeatBlankLabels();
        const bool hasLabels = readLabels();
        if (!hasLabels && isPassedOver()) {
            continue;
        }
        if (noteLine_ > 0) {
            throw InputError(fmt::format("{}, line {}: {} is not a row of the table, and more rows "
                                         "follow it.",
                                         name, noteLine_, note_));
        }
        checkCellCount();
        if (yearColumn_ >= 0 && !year_) {
            refuse(fmt::format("{} is not a year from 1000 to 2500.", quote(cell(yearColumn_))));
        }
        if (!hasLabels) {
            refuse(fmt::format("{} is not an age from 0 to 150.{}", quote(cell(ageColumn_)),
                               looksLikeDate(cell(ageColumn_))
                                   ? " A spreadsheet may have turned an age group into a date."
                                   : ""));
        }
        return true;
    }
    if (noteLine_ > 0) {
        notices_.push_back(
            fmt::format("{}, line {}: {} was taken for a closing note.", name, noteLine_, note_));
    }
    return false;
}

} // namespace graunt
