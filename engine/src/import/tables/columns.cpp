#include "import/tables/columns.h"

#include "import/tables/numbers.h"
#include "text.h"

#include <algorithm>
#include <map>
#include <set>

namespace graunt {
namespace {

using LabelParser = std::optional<Label> (*)(std::string_view);

/// The columns that are named by years or by ages, if those rise or fall steadily.
std::map<int, Label> labelledColumns(const std::vector<Column>& columns, LabelParser parse) {
    std::map<int, Label> labels;
    std::vector<Label> inOrder;
    for (int at = 0; at < std::ssize(columns); ++at) {
        if (const auto label = parse(columns[at].name)) {
            labels[at] = inOrder.emplace_back(*label);
        }
    }
    const bool steady =
        std::ranges::is_sorted(inOrder) || std::ranges::is_sorted(inOrder, std::greater{});
    // Beside a named column they are labels in any order; otherwise they may be a row of numbers.
    const bool anyIsNamed = std::ranges::any_of(
        columns, [](const Column& column) { return column.role != Role::Ignored; });
    return steady || anyIsNamed ? labels : std::map<int, Label>{};
}

std::string_view cellAt(const Cells& row, int column) {
    return column >= 0 && column < std::ssize(row) ? row[column] : "";
}

} // namespace

Columns::Columns(const std::vector<std::string>& names, const Cells& firstRow) {
    for (const std::string& name : names) {
        all_.push_back({name});
        plainNames_.push_back(plainName(name));
    }
    assignKeys();
    if (!assignMatrix()) {
        assignValues();
        assignPopulationSize(firstRow);
    }
    for (const std::string& name : plainNames_) {
        const bool decisive = isOneOf(name, {"week", "month", "quarter"});
        if (decisive || (!has(Role::Value) && otherContents_.empty())) {
            otherContents_ = otherContentsOfColumn(name);
        }
    }
    assignUnnamed(firstRow);
    checkValuesDiffer();
}

void Columns::assignKeys() {
    std::map<Role, std::pair<int, int>> rankAndColumn;
    for (int at = 0; at < size(); ++at) {
        if (const auto key = parseKeyName(plainNames_[at])) {
            auto& best = rankAndColumn.try_emplace(key->role, key->rank, at).first->second;
            best = std::min(best, {key->rank, at});
        }
    }
    for (const auto& [role, best] : rankAndColumn) {
        all_[best.second].role = role;
        if (std::ranges::count(plainNames_, plainNames_[best.second]) > 1) {
            repeated_ = all_[best.second].name;
        }
    }
}

bool Columns::assignMatrix() {
    if (has(Role::Year) && has(Role::Age)) {
        return false;
    }
    std::map<int, Label> labels = labelledColumns(all_, parseYear);
    const bool yearsAcross = !labels.empty();
    if (!yearsAcross) {
        labels = labelledColumns(all_, parseAge);
    }
    const Role down = yearsAcross ? Role::Age : Role::Year;
    if (labels.empty() || (!has(down) && (labels.size() < 2 || labels.begin()->first == 0))) {
        return false;
    }
    if (!has(down)) {
        // The corner may be empty, or name either direction.
        Column& corner = all_[labels.begin()->first - 1];
        if (parseWrittenNumber(corner.name) || corner.role == Role::Triangle) {
            return false;
        }
        corner.role = down;
    }
    for (const auto& [at, label] : labels) {
        all_[at].role = Role::Value;
        (yearsAcross ? all_[at].year : all_[at].age) = label;
    }
    return true;
}

void Columns::assignValues() {
    const auto named = [&](std::string_view name) {
        return std::ranges::count(plainNames_, name) > 0;
    };
    isLifeTable_ = named("lx") || named("tx") || (named("qx") && named("ex"));
    for (int at = 0; at < size(); ++at) {
        auto quantity = parseQuantity(all_[at].name);
        if (!quantity || all_[at].role != Role::Ignored) {
            continue;
        }
        // A life table's dx and ex are not deaths and exposures.
        if ((isLifeTable_ && plainNames_[at].ends_with("dx")) ||
            (plainNames_[at] == "ex" && (isLifeTable_ || !named("dx")))) {
            otherContents_ = isLifeTable_ ? "" : "life expectancies";
            continue;
        }
        if (has(Role::Sex) && quantity->sex != Sex::Female && quantity->sex != Sex::Male) {
            quantity->sex.reset();
        }
        all_[at].role = Role::Value;
        all_[at].quantity = *quantity;
    }
    // Beside columns that say what they hold, one called "n" or "value" is something else.
    const auto saysLess = [&](const Column& column) {
        const bool saysNothing = column.quantity.statistic == Statistic::Unknown;
        return saysNothing && !column.quantity.sex &&
               std::ranges::any_of(all_, [](const Column& other) {
                   return other.quantity.sex || other.quantity.statistic != Statistic::Unknown;
               });
    };
    const bool onlySexes = !has(Role::Sex) && std::ranges::any_of(all_, [](const Column& column) {
        return column.quantity.sex && column.quantity.statistic == Statistic::Unknown;
    });
    for (Column& column : all_) {
        if (column.role == Role::Value &&
            (saysLess(column) || (onlySexes && !column.quantity.sex))) {
            column = {column.name};
        }
    }
    otherContents_ = has(Role::Value) ? "" : otherContents_;
}

void Columns::assignPopulationSize(const Cells& firstRow) {
    const bool wanted = std::ranges::none_of(all_, [](const Column& column) {
        const Statistic statistic = column.quantity.statistic;
        return column.role == Role::Value && statistic != Statistic::Deaths &&
               statistic != Statistic::Rates;
    });
    for (int at = 0; wanted && at < size() && !havePopulationSize_; ++at) {
        if (isOneOf(plainNames_[at], {"population", "pop"}) &&
            parseWrittenNumber(cellAt(firstRow, at))) {
            all_[at].quantity.statistic =
                has(Role::Value) ? Statistic::Exposures : Statistic::Unknown;
            all_[at].role = Role::Value;
            havePopulationSize_ = true;
        }
    }
}

/// R's melt and pivot_longer call these two columns what they like.
void Columns::assignUnnamed(const Cells& firstRow) {
    std::vector<int> numeric;
    int measure = -1;
    for (int at = 0; at < size(); ++at) {
        const std::string_view cell = cellAt(firstRow, at);
        if (all_[at].role != Role::Ignored || all_[at].name.empty()) {
            continue;
        }
        const Quantity said = parseQuantity(cell).value_or(Quantity{});
        if (parseWrittenNumber(cell)) {
            numeric.push_back(at);
        } else if (measure < 0 && (cell.size() > 1 || plainNames_[at] == "measure") &&
                   (said.statistic != Statistic::Unknown || (said.sex && !giveSex()))) {
            measure = at;
            measureOfFirstRow_ = said;
        }
    }
    if (numeric.size() == 1 && !has(Role::Value) && otherContents_.empty() && hasYears() &&
        hasAges()) {
        all_[numeric[0]].role = Role::Value;
    }
    const auto statisticIsNamed = [](const Column& column) {
        return column.quantity.statistic != Statistic::Unknown;
    };
    if (measure >= 0 && (measureOfFirstRow_.statistic == Statistic::Unknown ||
                         std::ranges::none_of(all_, statisticIsNamed))) {
        all_[measure].role = Role::Measure;
    } else {
        measureOfFirstRow_ = {};
    }
}

void Columns::checkValuesDiffer() {
    std::set<std::tuple<Statistic, std::optional<Sex>, std::optional<Label>>> seen;
    for (const Column& column : all_) {
        if (column.role == Role::Value &&
            !seen.emplace(column.quantity.statistic, column.quantity.sex,
                          column.year ? column.year : column.age)
                 .second) {
            repeated_ = column.name;
        }
    }
}

int Columns::find(Role role) const {
    const auto found = std::ranges::find(all_, role, &Column::role);
    return found == all_.end() ? -1 : static_cast<int>(found - all_.begin());
}

bool Columns::hasYears() const {
    return has(Role::Year) ||
           std::ranges::any_of(all_, [](const Column& column) { return column.year.has_value(); });
}

bool Columns::hasAges() const {
    return has(Role::Age) ||
           std::ranges::any_of(all_, [](const Column& column) { return column.age.has_value(); });
}

bool Columns::isMatrix() const {
    return std::ranges::any_of(all_, [](const Column& c) { return c.year || c.age; });
}

bool Columns::giveSex() const {
    return has(Role::Sex) || measureOfFirstRow_.sex ||
           std::ranges::any_of(all_, [](const Column& c) { return c.quantity.sex.has_value(); });
}

bool Columns::giveStatistic() const {
    return measureOfFirstRow_.statistic != Statistic::Unknown ||
           (has(Role::Value) && std::ranges::none_of(all_, [](const Column& column) {
                return column.role == Role::Value &&
                       column.quantity.statistic == Statistic::Unknown;
            }));
}

bool Columns::fit(const Cells& row) const {
    return (!has(Role::Year) || parseYear(cellAt(row, find(Role::Year)))) &&
           (!has(Role::Age) || parseAge(cellAt(row, find(Role::Age))) ||
            namesNoAge(cellAt(row, find(Role::Age))));
}

} // namespace graunt
