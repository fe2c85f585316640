#include "import/tables/cell_table.h"

#include "import/identity.h"
#include "import/tables/axes.h"
#include "text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace graunt {
namespace {

using Part = CellRecord::Part;

/// The records of one cell: the whole, or its lower triangle, and then its upper triangle. Of
/// population counts, the one for the year's territory and then the one for last year's.
struct Slot {
    const CellRecord* first = nullptr;
    const CellRecord* second = nullptr;

    const CellRecord* either() const { return first != nullptr ? first : second; }
};

/// The group of each value from the axis's first on.
std::vector<int> groupIndex(const Axis& axis) {
    std::vector<int> index;
    for (int group = 0; group < axis.size(); ++group) {
        index.resize(axis.lastOf(group) - axis[0] + 1, group);
    }
    return index;
}

class Tabulation {
public:
    Tabulation(const TableFacts& facts, CellTable& table)
        : facts_(facts), table_(table), ageIndex_(groupIndex(table.ages)),
          yearIndex_(groupIndex(table.years)), slots_(table.values.values().size()) {}

    void place(const CellRecord& record) {
        const bool isCount = facts_.statistic == Statistic::PopulationCounts;
        if (record.year.sign != Label::Sign::None && !isCount) {
            refuse(record, fmt::format("a year with a plus or minus sign belongs to 1 January "
                                       "population counts, and these were taken for {}.",
                                       toString(facts_.statistic)));
        }
        Slot& slot = slotAt(ageOf(record), yearOf(record));
        const bool isSecond =
            isCount ? record.year.sign == Label::Sign::Minus : record.part == Part::UpperTriangle;
        const CellRecord*& target = isSecond ? slot.second : slot.first;
        const CellRecord* other = isSecond ? slot.first : slot.second;
        const bool clashes = other != nullptr && !isCount &&
                             (other->part == Part::Whole || record.part == Part::Whole);
        if (target != nullptr || clashes) {
            refuse(record, fmt::format("year {}, age {} is already on line {}. If the rows are for "
                                       "several populations, name the column that says so PopName.",
                                       record.year.first, record.age.first,
                                       (clashes ? other : target)->line));
        }
        target = &record;
        hasTriangles_ |= other != nullptr && !isCount;
        if (hasTriangles_ && facts_.statistic == Statistic::Rates) {
            refuse(record, "these are rates by Lexis triangle, which cannot be added up. Open the "
                           "deaths and exposures, or the rates by age and year.");
        }
    }

    void fill() {
        for (std::size_t cell = 0; cell < slots_.size(); ++cell) {
            const Slot& slot = slots_[cell];
            if (isComplete(slot)) {
                const bool addsUp =
                    hasTriangles_ && slot.first != nullptr && slot.second != nullptr;
                table_.values.values()[cell] =
                    slot.either()->value + (addsUp ? slot.second->value : 0);
                table_.lines[cell] = slot.either()->line;
            }
        }
    }

    /// A file that ends early leaves its last year short of the ages that the others reach.
    void checkNotCutOff(const CellRecord& last) {
        const int year = yearOf(last);
        const int reached = oldestAgeOf(year);
        if (last.line != facts_.lastRowLine || reached == table_.ages.size() - 1 ||
            ageOf(last) < reached || (year > 0 && year < table_.years.size() - 1)) {
            return;
        }
        int lowest = table_.ages.size() - 1;
        for (int other = 0; other < table_.years.size(); ++other) {
            if (const int oldest = oldestAgeOf(other); other != year && oldest >= 0) {
                lowest = std::min(lowest, oldest);
            }
        }
        // Where rows without numbers were dropped, the years end at different ages anyway.
        const int slack = lowest < table_.ages.size() - 1 ? 5 : 0;
        if (reached < lowest - slack) {
            refuse(last, fmt::format("the file stops at age {} of {}, short of age {}. It looks "
                                     "cut off: download it again.",
                                     last.age.first, last.year.first, table_.ages.label(lowest)));
        }
    }

    /// Exposure is the mean of the counts at the start of the year and at its end.
    void averageCounts() {
        if (table_.years.size() < 2 || table_.years.isGrouped()) {
            throw InputError(fmt::format("{} holds 1 January population counts, which give "
                                         "exposures only where they are for consecutive years.",
                                         table_.name));
        }
        Grid means(table_.ages.size(), table_.years.size() - 1);
        for (int year = 0; year < means.years(); ++year) {
            for (int age = 0; age < means.ages(); ++age) {
                const CellRecord* start = slotAt(age, year).first;
                const Slot& next = slotAt(age, year + 1);
                const CellRecord* end = next.second != nullptr ? next.second : next.first;
                if (start != nullptr && end != nullptr) {
                    means(age, year) = (start->value + end->value) / 2;
                }
            }
        }
        table_.years = table_.years.slice(0, means.years());
        table_.lines.resize(means.values().size());
        table_.values = std::move(means);
    }

private:
    [[noreturn]] void refuse(const CellRecord& record, std::string_view problem) const {
        throw InputError(fmt::format("{}, line {}: {}", table_.name, record.line, problem));
    }

    int ageOf(const CellRecord& record) const {
        return ageIndex_[record.age.first - table_.ages[0]];
    }
    int yearOf(const CellRecord& record) const {
        return yearIndex_[record.year.first - table_.years[0]];
    }
    Slot& slotAt(int age, int year) { return slots_[year * table_.ages.size() + age]; }

    bool isComplete(const Slot& slot) const {
        const CellRecord* record = slot.either();
        return record != nullptr && (!hasTriangles_ || record->part == Part::Whole ||
                                     record->age.first == table_.ages[table_.ages.size() - 1] ||
                                     (slot.first != nullptr && slot.second != nullptr));
    }

    /// -1 in a year without rows.
    int oldestAgeOf(int year) const {
        int age = table_.ages.size() - 1;
        while (age >= 0 && table_.line(age, year) == 0) {
            --age;
        }
        return age;
    }

    const TableFacts& facts_;
    CellTable& table_;
    std::vector<int> ageIndex_;
    std::vector<int> yearIndex_;
    std::vector<Slot> slots_;
    bool hasTriangles_ = false;
};

void noteAbsentRows(CellTable& table) {
    if (const auto absent = std::ranges::count(table.lines, 0); absent > 0) {
        const auto first =
            static_cast<int>(std::ranges::find(table.lines, 0) - table.lines.begin());
        table.notices.push_back(fmt::format(
            "{} has no row for {}, the first being age {} in {}. They count as missing.",
            table.name, counted(absent, "cell"), table.ages[first % table.ages.size()],
            table.years[first / table.ages.size()]));
    }
}

/// The first cohorts were already old when the records began, each a year less so than the last.
void refuseCohortShape(const CellTable& table) {
    const auto firstAgeWithData = [&](int year) {
        int age = 0;
        while (age < table.ages.size() && std::isnan(table.values(age, year))) {
            ++age;
        }
        return age;
    };
    constexpr int years = 5;
    if (table.years.size() < years || firstAgeWithData(0) < years) {
        return;
    }
    for (int year = 1; year < years; ++year) {
        if (firstAgeWithData(year) != firstAgeWithData(0) - year) {
            return;
        }
    }
    throw InputError(wrongContentsMessage(table.name, "cohort data, to judge by its gaps"));
}

} // namespace

bool CellTable::hasNumbers() const {
    return !std::ranges::all_of(values.values(), [](double value) { return std::isnan(value); });
}

CellTable tabulate(const std::vector<CellRecord>& records, const TableFacts& facts,
                   ImportBudget& budget) {
    if (records.empty()) {
        throw InputError(fmt::format("{} has column names but no rows.", facts.name));
    }
    CellTable table{.name = facts.name, .statistic = facts.statistic};
    table.ages = ageAxisOf(records, facts.name, table.notices);
    table.years = yearAxisOf(records, facts.hasPeriods, facts.name);
    budget.addCells(static_cast<std::uint64_t>(table.ages.size()) * table.years.size(), facts.name);
    table.values = Grid(table.ages.size(), table.years.size());
    table.lines.resize(table.values.values().size());

    Tabulation tabulation(facts, table);
    for (const CellRecord& record : records) {
        tabulation.place(record);
    }
    tabulation.fill();
    tabulation.checkNotCutOff(records.back());
    refuseCohortShape(table);
    noteAbsentRows(table);
    if (facts.statistic == Statistic::PopulationCounts) {
        tabulation.averageCounts();
    }
    return table;
}

} // namespace graunt
