#include "import/count_table.h"

#include "import/table_head.h"
#include "import/table_rows.h"
#include "text.h"

#include <graunt/error.h>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace graunt {
namespace {

Axis ageAxis(const std::vector<CountRow>& rows, std::string_view name) {
    std::set<int> ages;
    for (const CountRow& row : rows) {
        ages.insert(row.age);
    }
    const auto jump = std::ranges::adjacent_find(ages, [](int a, int b) { return b > a + 1; });
    if (jump != ages.end()) {
        throw InputError(fmt::format("{}: the ages jump from {} to {}. Graunt reads single ages: "
                                     "open the 1x1 files.",
                                     name, *jump, *std::next(jump)));
    }
    const int oldest = *ages.rbegin();
    bool open = false;
    for (const CountRow& row : rows) {
        if (row.openAge && row.age != oldest) {
            throw InputError(fmt::format("{}, line {}: the open age {}+ overlaps age {}.", name,
                                         row.line, row.age, oldest));
        }
        open |= row.openAge;
    }
    return Axis({*ages.begin(), oldest}, open);
}

Axis yearAxis(const std::vector<CountRow>& rows, std::string_view name) {
    std::set<int> years;
    for (const CountRow& row : rows) {
        years.insert(row.year);
    }
    if (years.size() > 1 &&
        std::ranges::adjacent_find(years, [](int a, int b) { return b == a + 1; }) == years.end()) {
        throw InputError(fmt::format("{}: the years jump from {} to {}. Graunt reads single years: "
                                     "open the 1x1 files.",
                                     name, *years.begin(), *std::next(years.begin())));
    }
    return Axis(Range{*years.begin(), *years.rbegin()});
}

/// The line that gives each cell; 0 where none does.
Grid placeRows(const std::vector<CountRow>& rows, const CountTable& table) {
    Grid lines(table.ages.size(), table.years.size(), 0);
    for (const CountRow& row : rows) {
        double& line = lines(row.age - table.ages[0], row.year - table.years[0]);
        if (line != 0) {
            throw InputError(fmt::format("{}, line {}: year {}, age {} is already on line {}.",
                                         table.name, row.line, row.year, row.age, line));
        }
        line = row.line;
    }
    return lines;
}

void checkForAbsentRows(const std::vector<CountRow>& rows, const Grid& lines, CountTable& table) {
    const CountRow& last = rows.back();
    const int oldest = table.ages.size() - 1;
    const int lastYear = last.year - table.years[0];
    if (lastYear > 0 && lastYear == table.years.size() - 1 && lines(oldest, lastYear) == 0 &&
        lines(oldest, lastYear - 1) != 0) {
        throw InputError(
            fmt::format("{}, line {}: the file stops at age {} of {}, short of age {}. "
                        "It looks cut off: download it again.",
                        table.name, last.line, last.age, last.year, table.ages.label(oldest)));
    }
    const auto cells = lines.values();
    if (const auto absent = std::ranges::count(cells, 0.0); absent > 0) {
        const auto first = static_cast<int>(std::ranges::find(cells, 0.0) - cells.begin());
        table.notices.push_back(fmt::format(
            "{} has no row for {}, the first being age {} in {}. They count as missing.",
            table.name, counted(absent, "cell"), table.ages[first % lines.ages()],
            table.years[first / lines.ages()]));
    }
}

/// Catches columns that were edited, shifted or read with the wrong decimal mark.
void checkTotals(const std::vector<CountRow>& rows, CountTable& table) {
    const auto disagrees = [](const CountRow& row) {
        const auto [female, male, total] = row.counts;
        return std::abs(female + male - total) > 1.5 + 0.001 * total;
    };
    if (const auto first = std::ranges::find_if(rows, disagrees); first != rows.end()) {
        table.notices.push_back(fmt::format(
            "{}: Female and Male do not add up to Total in {}, the first on line {}.", table.name,
            counted(std::ranges::count_if(rows, disagrees), "row"), first->line));
    }
}

} // namespace

CountTable readCountTable(std::string_view text, std::string_view name) {
    const TableHead head = readTableHead(text, name);
    const std::vector<CountRow> rows = readTableRows(text, head, name);
    CountTable table{.name = std::string(name),
                     .title = head.title,
                     .ages = ageAxis(rows, name),
                     .years = yearAxis(rows, name)};
    checkForAbsentRows(rows, placeRows(rows, table), table);
    checkTotals(rows, table);
    for (const auto& [sex, column] : head.sexColumns) {
        Grid counts(table.ages.size(), table.years.size());
        for (const CountRow& row : rows) {
            counts(row.age - table.ages[0], row.year - table.years[0]) =
                row.counts.at(static_cast<std::size_t>(sex));
        }
        if (!std::ranges::all_of(counts.values(), [](double v) { return std::isnan(v); })) {
            table.counts.emplace(sex, std::move(counts));
        }
    }
    if (table.counts.empty()) {
        throw InputError(fmt::format("{} holds no numbers: every count is missing.", name));
    }
    return table;
}

} // namespace graunt
