#include "text.h"

#include <graunt/data.h>
#include <graunt/error.h>

#include <fmt/format.h>

#include <set>

namespace graunt {
namespace {

/// Stands for the missing end of "1952-", and bounds what a typed range can hold.
constexpr int noEnd = 9999;

} // namespace

std::string toString(Range range) {
    if (range.last == noEnd) {
        return fmt::format("{}-", range.first);
    }
    return range.first == range.last ? std::to_string(range.first)
                                     : fmt::format("{}-{}", range.first, range.last);
}

Range parseRange(std::string_view text) {
    std::string_view rest = trimmed(text);
    const bool open = rest.ends_with('+') || rest.ends_with('-');
    if (open) {
        rest.remove_suffix(1);
    }
    const auto ends = split(rest, '-');
    const auto first = parseInteger(trimmed(ends.front()));
    const auto last = parseInteger(trimmed(ends.back()));
    if (ends.size() > 2 || !first || !last || *first > noEnd || *last > noEnd) {
        throw InputError(fmt::format("{} is not a range such as 0-100 or 1952-2011.", quote(text)));
    }
    if (*first > *last) {
        throw InputError(
            fmt::format("The range {} is empty: it ends before it starts.", quote(text)));
    }
    return {*first, open ? noEnd : *last};
}

std::vector<int> parseYearList(std::string_view text) {
    std::set<int> years;
    for (const std::string_view piece : split(text, ',')) {
        if (trimmed(piece).empty()) {
            continue;
        }
        const Range range = parseRange(piece);
        if (range.last == noEnd) {
            throw InputError(fmt::format("The range {} needs a last year.", quote(trimmed(piece))));
        }
        for (int year = range.first; year <= range.last; ++year) {
            years.insert(year);
        }
    }
    return {years.begin(), years.end()};
}

std::string formatYearList(const std::vector<int>& years) {
    return listRuns(years);
}

} // namespace graunt
