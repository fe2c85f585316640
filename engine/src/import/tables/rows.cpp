#include "import/tables/rows.h"

#include "import/tables/numbers.h"
#include "import/tables/row_cursor.h"
#include "text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <utility>

namespace graunt {
namespace {

/// More person-years than the world has in any cell.
constexpr double largestNumber = 1e12;

/// Tells which series each number of a row belongs to.
class SeriesOfRow {
public:
    explicit SeriesOfRow(const Columns& columns)
        : columns_(columns), keyColumns_{columns.find(Role::Population), columns.find(Role::Sex),
                                         columns.find(Role::Measure)} {
        for (int column = 0; column < columns.size(); ++column) {
            if (columns.all[column].role == Role::Value) {
                valueColumns_.push_back(column);
            }
        }
    }

    const std::vector<int>& valueColumns() const { return valueColumns_; }
    /// One for each value column; none in a row of some other measure.
    const std::vector<SeriesKey>& keys() const { return keys_; }
    const std::string& measure() const { return cells_[2]; }

    /// Whether the row has other series than the one before it.
    bool moveTo(const RowCursor& row) {
        bool changed = !std::exchange(started_, true);
        for (std::size_t at = 0; at < keyColumns_.size(); ++at) {
            if (keyColumns_.at(at) >= 0 && cells_.at(at) != row.cell(keyColumns_.at(at))) {
                cells_.at(at) = row.cell(keyColumns_.at(at));
                changed = true;
            }
        }
        if (changed) {
            readKeys(row);
        }
        return changed;
    }

private:
    void readKeys(const RowCursor& row) {
        const auto& [populationCell, sexCell, measureCell] = cells_;
        if (keyColumns_[0] >= 0 && populationCell.empty()) {
            row.refuse("the row names no population.");
        }
        const std::string& population =
            spellings_.try_emplace(lowered(populationCell), populationCell).first->second;
        const auto sex = parseSex(sexCell);
        if (keyColumns_[1] >= 0 && !sex) {
            row.refuse(
                fmt::format("{} is not a sex. Write female, male or total{}.", quote(sexCell),
                            parseInteger(sexCell) ? ", as sources number them differently" : ""));
        }
        keys_.clear();
        const auto said = keyColumns_[2] < 0 ? Quantity{} : parseQuantity(measureCell);
        if (!said || (said->isPopulation && said->statistic == Statistic::Unknown)) {
            return;
        }
        for (const int column : valueColumns_) {
            const Quantity& named = columns_.all[column].quantity;
            const auto sexOfRow = sex ? sex : said->sex;
            keys_.push_back(
                {population,
                 named.statistic == Statistic::Unknown ? said->statistic : named.statistic,
                 named.sex ? named.sex : sexOfRow});
        }
    }

    const Columns& columns_;
    std::array<int, 3> keyColumns_;
    std::array<std::string, 3> cells_;
    /// The first way in which each population was written, by its name in lower case.
    std::map<std::string, std::string> spellings_;
    std::vector<int> valueColumns_;
    std::vector<SeriesKey> keys_;
    bool started_ = false;
};

CellRecord::Part triangleOf(const RowCursor& row, std::string_view cell, const CellRecord& record) {
    using enum CellRecord::Part;
    if (marksMissing(cell) || record.age.sign == Label::Sign::Plus) {
        return Whole;
    }
    if (const auto cohort = parseYear(cell)) {
        const int lag = record.year.first - record.age.first - cohort->first;
        if (lag == 0 || lag == 1) {
            return lag == 0 ? LowerTriangle : UpperTriangle;
        }
        if (record.year.first != record.year.last || record.age.first != record.age.last) {
            return Whole;
        }
    }
    const std::string lower = lowered(cell);
    if (!isOneOf(lower, {"tl", "l", "lower", "tu", "u", "upper"})) {
        row.refuse(fmt::format("{} is not a cohort or Lexis triangle of age {} in {}.", quote(cell),
                               record.age.first, record.year.first));
    }
    return contains(lower, "l") ? LowerTriangle : UpperTriangle;
}

class RecordReader {
public:
    RecordReader(const RowCursor& row, const TableSource& table)
        : row_(row), columns_(table.layout.columns), statistic_(table.statistic),
          triangleColumn_(columns_.find(Role::Triangle)),
          openColumn_(columns_.find(Role::OpenFlag)) {}

    CellRecord read(int index) {
        const Column& column = columns_.all[index];
        CellRecord record{.line = row_.line(),
                          .year = column.year.value_or(row_.year().value_or(Label{})),
                          .age = column.age.value_or(row_.age().value_or(Label{}))};
        if (openColumn_ >= 0 && isOneOf(lowered(row_.cell(openColumn_)), {"true", "1", "t"})) {
            record.age.sign = Label::Sign::Plus;
        }
        if (triangleColumn_ >= 0) {
            record.part = triangleOf(row_, row_.cell(triangleColumn_), record);
        }
        const std::string_view cell = row_.cell(index);
        if (marksMissing(cell)) {
            return record;
        }
        const bool isRate =
            column.quantity.statistic == Statistic::Rates || statistic_ == Statistic::Rates;
        const auto number = parseWrittenNumber(cell);
        if (!number) {
            // What R and Excel make of a rate where there is no exposure.
            if (isRate && isOneOf(cell, {"Inf", "inf", "#DIV/0!"})) {
                return record;
            }
            row_.refuse(fmt::format("{} in the {} column is not a number.", quote(cell),
                                    lowered(column.name)));
        }
        if (number->value < 0 || number->value > largestNumber) {
            row_.refuse(fmt::format("the {} {} {} is {}.", lowered(column.name),
                                    isRate ? "rate" : "count", cell,
                                    number->value < 0 ? "negative" : "too large"));
        }
        evidence_.add(*number, cell, record.line);
        record.value = std::abs(number->value);
        record.unsureMark = number->unsure ? number->mark : DecimalMark::Unknown;
        return record;
    }

    const DecimalEvidence& evidence() const { return evidence_; }

private:
    const RowCursor& row_;
    const Columns& columns_;
    Statistic statistic_;
    int triangleColumn_;
    int openColumn_;
    DecimalEvidence evidence_;
};

void applyDecimalMark(DecimalMark mark, TableRecords& table) {
    for (auto& [key, records] : table.series) {
        for (CellRecord& record : records) {
            if (record.unsureMark != DecimalMark::Unknown && record.unsureMark != mark) {
                record.value = std::round(1000 * record.value);
            }
        }
    }
}

} // namespace

std::vector<SeriesKey> scanSeries(ByteStream& stream, const TableSource& table,
                                  const ImportBudget& budget) {
    RowCursor row(stream, table, budget);
    SeriesOfRow series(table.layout.columns);
    std::vector<SeriesKey> found;
    std::set<SeriesKey> seen;
    std::set<std::string> populations;
    bool allSeen = false;
    while (row.next()) {
        if (!series.moveTo(row) && allSeen) {
            continue;
        }
        allSeen = true;
        for (std::size_t at = 0; at < series.keys().size(); ++at) {
            const SeriesKey& key = series.keys()[at];
            if (marksMissing(row.cell(series.valueColumns()[at]))) {
                allSeen &= seen.contains(key);
            } else if (seen.insert(key).second) {
                found.push_back(key);
                populations.insert(key.population);
                budget.checkPopulations(populations.size(), table.document.name);
            }
        }
    }
    return found;
}

TableRecords readRecords(ByteStream& stream, const TableSource& table,
                         const std::vector<SeriesKey>& wanted, const ImportBudget& budget) {
    const std::string& name = table.document.name;
    TableRecords result;
    for (const SeriesKey& key : wanted) {
        result.series[key];
    }
    RowCursor row(stream, table, budget);
    SeriesOfRow series(table.layout.columns);
    RecordReader reader(row, table);
    std::vector<std::pair<int, std::vector<CellRecord>*>> targets;
    std::uint64_t count = 0;
    while (row.next()) {
        result.lastRowLine = row.line();
        if (series.moveTo(row)) {
            targets.clear();
            for (std::size_t at = 0; at < series.keys().size(); ++at) {
                if (const auto to = result.series.find(series.keys()[at]);
                    to != result.series.end()) {
                    targets.emplace_back(series.valueColumns()[at], &to->second);
                }
            }
            if (series.keys().empty() && result.notices.empty()) {
                result.notices.push_back(fmt::format("{}, line {}: rows of {} were left out.", name,
                                                     row.line(), quote(series.measure())));
            }
        }
        budget.checkCells(count += targets.size(), name);
        for (const auto& [column, records] : targets) {
            records->push_back(reader.read(column));
        }
    }
    result.notices.insert(result.notices.end(), row.notices().begin(), row.notices().end());
    applyDecimalMark(reader.evidence().settle(table.decimalMark, table.fallbackMark,
                                              table.layout.delimiter, name, result.notices),
                     result);
    return result;
}

} // namespace graunt
