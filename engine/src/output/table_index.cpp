#include "text.h"

#include <graunt/error.h>
#include <graunt/table_layout.h>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>

namespace graunt {
namespace {

bool isMissingCell(const TableCell& cell) {
    const auto* number = std::get_if<double>(&cell);
    return number != nullptr && std::isnan(*number);
}

bool areSameCells(const TableCell& one, const TableCell& other) {
    return one == other || (isMissingCell(one) && isMissingCell(other));
}

/// Text has no number.
double numberOfCell(const TableCell& cell) {
    if (const auto* whole = std::get_if<int>(&cell)) {
        return *whole;
    }
    return std::holds_alternative<double>(cell) ? std::get<double>(cell) : missing;
}

/// Gives each distinct cell of a dimension a number, in order of appearance.
class LevelCoder {
public:
    std::uint32_t codeOf(const TableCell& cell, std::vector<TableCell>& levels) {
        if (!levels.empty() && areSameCells(levels[last_], cell)) {
            return last_;
        }
        const auto next = static_cast<std::uint32_t>(levels.size());
        const auto* whole = std::get_if<int>(&cell);
        last_ = whole != nullptr ? ofNumbers_.try_emplace(*whole, next).first->second
                                 : ofTexts_.try_emplace(cellText(cell), next).first->second;
        if (last_ == next) {
            levels.push_back(cell);
        }
        return last_;
    }

private:
    std::uint32_t last_ = 0;
    std::unordered_map<int, std::uint32_t> ofNumbers_;
    std::unordered_map<std::string, std::uint32_t> ofTexts_;
};

/// Numbers rise and come first. Texts and missing values keep their order.
void sortLevels(std::vector<TableCell>& levels, std::vector<std::uint32_t>& codes) {
    std::vector<std::uint32_t> order(levels.size());
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::stable_sort(order, {}, [&](std::uint32_t level) {
        const double number = numberOfCell(levels[level]);
        return std::isnan(number) ? HUGE_VAL : number;
    });
    std::vector<TableCell> sorted;
    std::vector<std::uint32_t> placeOf(levels.size());
    for (const std::uint32_t level : order) {
        placeOf[level] = static_cast<std::uint32_t>(sorted.size());
        sorted.push_back(std::move(levels[level]));
    }
    levels = std::move(sorted);
    std::ranges::transform(codes, codes.begin(), [&](std::uint32_t code) { return placeOf[code]; });
}

struct SteppedRange {
    Range range;
    int step = 1;

    bool contains(int value) const {
        return range.contains(value) && (std::int64_t{value} - range.first) % step == 0;
    }
};

std::vector<SteppedRange> parseNumberFilter(std::string text, const ColumnSpec& column) try {
    text = lowered(text);
    replaceAll(text, "–", "-");
    replaceAll(text, ";", ",");
    replaceAll(text, "by", " by ");
    for (const auto& [loose, tight] : {std::pair{"  ", " "},
                                       {" -", "-"},
                                       {"- by", "-/"},
                                       {" by", "/"},
                                       {"/ ", "/"},
                                       {"- ", "-"}}) {
        while (contains(text, loose)) {
            replaceAll(text, loose, tight);
        }
    }
    replaceAll(text, " ", ",");
    std::vector<SteppedRange> ranges;
    for (const std::string_view piece : split(text, ',')) {
        const std::vector<std::string_view> halves = split(piece, '/');
        const int step = halves.size() == 1 ? 1 : parseInteger(halves[1]).value_or(0);
        if (halves.size() > 2 || step < 1) {
            throw InputError("");
        }
        if (!piece.empty()) {
            ranges.push_back({parseRange(halves[0]), step});
        }
    }
    return ranges;
} catch (const InputError&) {
    throw InputError(fmt::format("The filter for {} cannot be read. Give numbers or ranges, as in "
                                 "\"0, 65\", \"20-29\", \"65-\" or \"2020-2070 by 10\".",
                                 quote(column.title)));
}

std::vector<char> levelsKept(const std::vector<TableCell>& levels, const ColumnSpec& column,
                             const std::string& filter) {
    const bool isText = column.type == ColumnSpec::Type::Text;
    const auto ranges = isText ? std::vector<SteppedRange>() : parseNumberFilter(filter, column);
    std::vector<char> kept;
    for (const TableCell& level : levels) {
        const auto holds = [whole = std::get_if<int>(&level)](const SteppedRange& range) {
            return whole != nullptr && range.contains(*whole);
        };
        kept.push_back(static_cast<char>(isText ? cellText(level) == filter
                                                : std::ranges::any_of(ranges, holds)));
    }
    return kept;
}

/// Empty cells come last, whichever the direction.
Table sortedBy(const Table& table, std::size_t column, bool descending) {
    std::vector<TableCell> cells;
    cells.reserve(table.rowCount);
    for (std::size_t row = 0; row < table.rowCount; ++row) {
        cells.push_back(std::move(table.row(row).at(column)));
        if (const auto* whole = std::get_if<int>(&cells.back())) {
            cells.back() = static_cast<double>(*whole);
        }
    }
    const auto order = std::make_shared<std::vector<std::uint32_t>>(table.rowCount);
    std::iota(order->begin(), order->end(), 0U);
    const auto empty = std::ranges::stable_partition(
        *order, [&](std::uint32_t row) { return !isMissingCell(cells[row]); });
    std::stable_sort(order->begin(), empty.begin(), [&](std::uint32_t one, std::uint32_t other) {
        return descending ? cells[other] < cells[one] : cells[one] < cells[other];
    });
    return {table.columns, table.rowCount,
            [order, row = table.row](std::size_t index) { return row((*order)[index]); }};
}

} // namespace

std::string cellText(const TableCell& cell) {
    if (const auto* text = std::get_if<std::string>(&cell)) {
        return *text;
    }
    return isMissingCell(cell) ? std::string() : fmt::format("{}", numberOfCell(cell));
}

std::vector<ColumnSpec> columnsOf(const Table& table, const std::vector<ColumnSpec>& declared) {
    const TableRow first = table.rowCount > 0 ? table.row(0) : TableRow(table.columns.size());
    std::vector<ColumnSpec> columns;
    for (const std::string& name : table.columns) {
        const auto found = std::ranges::find(declared, name, &ColumnSpec::name);
        const bool isText = std::holds_alternative<std::string>(first.at(columns.size()));
        columns.push_back(found != declared.end() ? *found
                                                  : ColumnSpec{name, name, ColumnSpec::Role::Value,
                                                               isText ? ColumnSpec::Type::Text
                                                                      : ColumnSpec::Type::Number});
    }
    return columns;
}

TableIndex::TableIndex(Table table, const std::vector<ColumnSpec>& declared,
                       const std::stop_token& stop)
    : table_(std::move(table)), specs_(columnsOf(table_, declared)), columns_(specs_.size()) {
    std::vector<LevelCoder> coders(columns_.size());
    const TableRow first = table_.rowCount > 0 ? table_.row(0) : TableRow();
    for (std::size_t index = 0; index < table_.rowCount; ++index) {
        if (stop.stop_requested()) {
            table_.rowCount = 0;
            return;
        }
        const TableRow row = table_.row(index);
        for (std::size_t at = 0; at < columns_.size(); ++at) {
            Column& column = columns_[at];
            if (specs_[at].role == ColumnSpec::Role::Dimension) {
                column.codes.push_back(coders[at].codeOf(row[at], column.levels));
            } else {
                column.isMissing.push_back(isMissingCell(row[at]));
                column.varies = column.varies || !areSameCells(row[at], first[at]);
            }
        }
    }
    for (Column& column : columns_) {
        sortLevels(column.levels, column.codes);
    }
}

std::optional<std::size_t> TableIndex::find(const std::string& name, ColumnSpec::Role role) const {
    const auto found = std::ranges::find(specs_, name, &ColumnSpec::name);
    return found == specs_.end() || found->role != role
               ? std::nullopt
               : std::optional<std::size_t>(found - specs_.begin());
}

TableIndex::Rows TableIndex::filtered(const TableLayout& layout) const {
    Rows rows(table_.rowCount);
    std::iota(rows.begin(), rows.end(), 0U);
    for (const auto& [name, filter] : layout.filters) {
        if (const auto at = find(name, ColumnSpec::Role::Dimension);
            at && !trimmed(filter).empty()) {
            const Column& column = columns_[*at];
            const std::vector<char> kept = levelsKept(column.levels, specs_[*at], filter);
            std::erase_if(rows, [&](std::uint32_t row) { return kept[column.codes[row]] == 0; });
        }
    }
    return rows;
}

bool TableIndex::isConstantIn(std::size_t column, const Rows& rows) const {
    const Column& own = columns_[column];
    if (rows.empty()) {
        return false;
    }
    if (specs_[column].role == ColumnSpec::Role::Dimension) {
        return std::ranges::all_of(
            rows, [&](std::uint32_t row) { return own.codes[row] == own.codes[rows[0]]; });
    }
    return (!own.varies && rows.size() > 1 && specs_[column].type != ColumnSpec::Type::Text) ||
           std::ranges::all_of(rows, [&](std::uint32_t row) { return own.isMissing[row]; });
}

ArrangedTable TableIndex::listOf(Rows rows, const std::vector<std::string>& hidden) const {
    ArrangedTable list;
    std::vector<std::size_t> shown;
    for (std::size_t at = 0; at < specs_.size(); ++at) {
        if (specs_[at].role == ColumnSpec::Role::Dimension ||
            std::ranges::count(hidden, specs_[at].name) == 0) {
            shown.push_back(at);
            list.columns.push_back(specs_[at]);
            list.table.columns.push_back(specs_[at].name);
            list.isConstant.push_back(isConstantIn(at, rows));
        }
    }
    list.table.rowCount = rows.size();
    list.table.row = [source = table_.row, shown,
                      kept = std::make_shared<const Rows>(std::move(rows))](std::size_t index) {
        TableRow cells = source((*kept)[index]);
        for (std::size_t at = 0; at < shown.size(); ++at) {
            if (shown[at] != at) {
                cells[at] = std::move(cells[shown[at]]);
            }
        }
        cells.resize(shown.size());
        return cells;
    };
    return list;
}

ArrangedTable TableIndex::arrange(const TableLayout& layout) const {
    Rows rows = filtered(layout);
    const auto across = find(layout.across, ColumnSpec::Role::Dimension);
    const auto value = find(layout.value, ColumnSpec::Role::Value);
    ArrangedTable arranged = across && value && !rows.empty()
                                 ? matrixOf(rows, *across, *value)
                                 : listOf(std::move(rows), layout.hidden);
    const std::vector<std::string>& names = arranged.table.columns;
    if (const auto key = std::ranges::find(names, layout.sortBy);
        !layout.sortBy.empty() && key != names.end()) {
        arranged.table = sortedBy(arranged.table, key - names.begin(), layout.descending);
    }
    return arranged;
}

} // namespace graunt
