#include "import/tables/columns.h"

#include <algorithm>

namespace graunt {

int Columns::find(Role role) const {
    const auto found = std::ranges::find(all, role, &Column::role);
    return found == all.end() ? -1 : static_cast<int>(found - all.begin());
}

bool Columns::has(Statistic statistic) const {
    return std::ranges::any_of(all,
                               [&](const Column& c) { return c.quantity.statistic == statistic; });
}

bool Columns::hasYears() const {
    return has(Role::Year) ||
           std::ranges::any_of(all, [](const Column& column) { return column.year.has_value(); });
}

bool Columns::hasAges() const {
    return has(Role::Age) ||
           std::ranges::any_of(all, [](const Column& column) { return column.age.has_value(); });
}

bool Columns::isMatrix() const {
    return std::ranges::any_of(all, [](const Column& c) { return c.year || c.age; });
}

bool Columns::giveSex() const {
    return has(Role::Sex) || firstMeasure.sex ||
           std::ranges::any_of(all, [](const Column& c) { return c.quantity.sex.has_value(); });
}

bool Columns::giveStatistic() const {
    return firstMeasure.statistic != Statistic::Unknown ||
           (has(Role::Value) && std::ranges::none_of(all, [](const Column& column) {
                return column.role == Role::Value &&
                       column.quantity.statistic == Statistic::Unknown;
            }));
}

bool Columns::fit(const Cells& row) const {
    const auto cell = [&](Role role) {
        return find(role) < std::ssize(row) ? row[find(role)] : "";
    };
    return (!has(Role::Year) || parseYear(cell(Role::Year))) &&
           (!has(Role::Age) || parseAge(cell(Role::Age)) || namesNoAge(cell(Role::Age)));
}

} // namespace graunt
