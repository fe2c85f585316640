#include "import/tables/axes.h"

#include <fmt/format.h>

#include <algorithm>

namespace graunt {
namespace {

/// The HMD's open age, which re-saved files often write without its plus sign.
constexpr int usualOpenAge = 110;

struct Group {
    Range span;
    bool isPlus = false;
    int line = 0;

    bool isSingle() const { return span.first == span.last; }
};

/// Each once, in rising order.
std::vector<Group> groupsOf(const std::vector<CellRecord>& records, Label CellRecord::* axis) {
    std::vector<int> slotOfStart;
    std::vector<Group> groups;
    for (const CellRecord& record : records) {
        const Label& label = record.*axis;
        slotOfStart.resize(std::max<std::size_t>(slotOfStart.size(), label.first + 1), -1);
        int& slot = slotOfStart[label.first];
        if (slot < 0 || groups[slot].span.last != label.last) {
            const bool overlaps = slot >= 0;
            slot = static_cast<int>(groups.size());
            groups.push_back({{label.first, label.last}, false, record.line});
            if (overlaps) {
                break;
            }
        }
        if (label.sign == Label::Sign::Plus && !groups[slot].isPlus) {
            groups[slot].isPlus = true;
            groups[slot].line = record.line;
        }
    }
    std::ranges::stable_sort(groups, {}, [](const Group& group) { return group.span.first; });
    return groups;
}

/// 0-1, 1-5, 5-10 are written from one bound to the next.
void closeHalfOpenGroups(std::vector<Group>& groups) {
    const auto apart = [](const Group& one, const Group& next) {
        return one.isSingle() || one.span.last != next.span.first;
    };
    if (groups.size() > 1 && std::ranges::adjacent_find(groups, apart) == groups.end()) {
        for (Group& group : groups) {
            group.span.last = std::max(group.span.first, group.span.last - 1);
        }
    }
}

void checkNoOverlap(const std::vector<Group>& groups, std::string_view what,
                    std::string_view name) {
    const auto overlap = std::ranges::adjacent_find(groups, [&](const Group& a, const Group& b) {
        return a.span.last >= b.span.first || (a.isPlus && what == "age");
    });
    if (overlap != groups.end()) {
        const Group& next = *std::next(overlap);
        throw InputError(fmt::format("{}, line {}: the {}{} {}{} overlaps {} {} on line {}.", name,
                                     overlap->line, overlap->isPlus ? "open " : "", what,
                                     toString(overlap->span), overlap->isPlus ? "+" : "", what,
                                     toString(next.span), next.line));
    }
}

/// What lies between the groups becomes single values if they are, else a group of its own.
Axis axisOf(const std::vector<Group>& groups, bool open) {
    if (std::ranges::all_of(groups, &Group::isSingle)) {
        return Axis({groups.front().span.first, groups.back().span.last}, open);
    }
    std::vector<int> starts;
    for (int end = groups.front().span.first; const Group& group : groups) {
        if (end < group.span.first) {
            starts.push_back(end);
        }
        starts.push_back(group.span.first);
        end = group.span.last + 1;
    }
    return {starts, groups.back().span.last, open};
}

std::vector<int> startsOf(const std::vector<Group>& groups) {
    std::vector<int> starts(groups.size());
    std::ranges::transform(groups, starts.begin(), [](const Group& g) { return g.span.first; });
    return starts;
}

/// Single values, of which hardly any follow one another: 0, 1, 5, 10.
bool areStartsOfGroups(const std::vector<Group>& groups) {
    const auto adjoin = [](const Group& a, const Group& b) {
        return a.span.first >= 5 && b.span.first == a.span.first + 1;
    };
    return groups.size() > 1 && std::ranges::all_of(groups, &Group::isSingle) &&
           std::ranges::adjacent_find(groups, adjoin) == groups.end() &&
           groups.back().span.first - groups.front().span.first >= std::ssize(groups) + 2;
}

} // namespace

Axis ageAxisOf(const std::vector<CellRecord>& records, std::string_view name,
               std::vector<std::string>& notices) {
    std::vector<Group> groups = groupsOf(records, &CellRecord::age);
    closeHalfOpenGroups(groups);
    checkNoOverlap(groups, "age", name);
    const Group& oldest = groups.back();
    const bool open = oldest.isPlus || oldest.span == Range{usualOpenAge, usualOpenAge};
    if (!areStartsOfGroups(groups)) {
        return axisOf(groups, open);
    }
    Axis ages(startsOf(groups), oldest.span.first, true);
    notices.push_back(fmt::format("{}: each age was read as the first of a group, as in {} and {}.",
                                  name, ages.label(ages.size() - 2), ages.label(ages.size() - 1)));
    return ages;
}

Axis yearAxisOf(const std::vector<CellRecord>& records, bool arePeriods, std::string_view name) {
    std::vector<Group> groups = groupsOf(records, &CellRecord::year);
    closeHalfOpenGroups(groups);
    checkNoOverlap(groups, "year", name);
    if (!arePeriods || !areStartsOfGroups(groups)) {
        return axisOf(groups, false);
    }
    const std::vector<int> starts = startsOf(groups);
    return {starts, 2 * starts.back() - starts[starts.size() - 2] - 1};
}

} // namespace graunt
