#include "import/tables/labels.h"

#include "text.h"

#include <graunt/data.h>

#include <array>
#include <cmath>
#include <string>

namespace graunt {
namespace {

using Sign = Label::Sign;

constexpr Range plausibleYears{1000, 2500};
constexpr Range plausibleAges{0, 150};

/// A cell with # for each of its numbers, in lower case and without blanks.
struct Pattern {
    std::string shape;
    std::array<int, 2> numbers{};
    std::size_t lastDigits = 0;
};

Pattern patternOf(std::string_view cell) {
    Pattern pattern;
    std::size_t count = 0;
    for (std::size_t at = 0; at < cell.size() && cell.size() < 40;) {
        const std::size_t end = std::min(cell.find_first_not_of("0123456789", at), cell.size());
        if (end == at) {
            pattern.shape += cell[at] == ' ' ? "" : lowered(cell.substr(at, 1));
            ++at;
            continue;
        }
        pattern.numbers.at(count++ % 2) = parseInteger(cell.substr(at, end - at)).value_or(-1);
        pattern.lastDigits = end - at;
        pattern.shape += '#';
        at = end;
    }
    for (const std::string_view word : {"years", "year", "yrs", "ages", "aged", "age", "ans"}) {
        replaceAll(pattern.shape, word, "");
    }
    if (pattern.shape.starts_with('_') || pattern.shape.starts_with('y')) {
        pattern.shape.erase(0, 1);
    }
    return pattern;
}

/// NumPy writes 1950 as 1.95e+03.
std::optional<int> wholeNumberIn(std::string_view cell) {
    if (const auto whole = parseInteger(cell)) {
        return whole;
    }
    const auto value =
        cell.find_first_of("eE") == std::string_view::npos ? std::nullopt : parseFiniteNumber(cell);
    return value && std::abs(*value) < 1e6 && *value == std::floor(*value)
               ? std::optional<int>(*value)
               : std::nullopt;
}

std::optional<Label> labelOf(int first, int last, Sign sign, Range plausible) {
    if (first > last || !plausible.contains(first) || !plausible.contains(last)) {
        return std::nullopt;
    }
    return Label{static_cast<std::int16_t>(first), static_cast<std::int16_t>(last), sign};
}

/// The forms that ages and years share. R puts an X before a name, and a point for + or -.
std::optional<Label> parseCommon(const Pattern& pattern, Range plausible) {
    const auto [first, second] = pattern.numbers;
    const std::string& shape = pattern.shape;
    if (isOneOf(shape, {"#", "x#"}) || (isOneOf(shape, {"#.#", "#,#"}) && second == 0)) {
        return labelOf(first, first, Sign::None, plausible);
    }
    if (isOneOf(shape, {"#-#", "#to#", "#_#", "x#.#", "[#,#]"})) {
        return labelOf(first, second, Sign::None, plausible);
    }
    if (shape == "[#,#)") {
        return labelOf(first, second - 1, Sign::None, plausible);
    }
    return shape == "#+" ? labelOf(first, first, Sign::Plus, plausible) : std::nullopt;
}

} // namespace

std::optional<Label> parseAge(std::string_view cell) {
    if (const auto age = wholeNumberIn(cell)) {
        return labelOf(*age, *age, Sign::None, plausibleAges);
    }
    const Pattern pattern = patternOf(cell);
    const int age = pattern.numbers[0];
    if (isOneOf(pattern.shape, {"x#.", ">=#", "≥#", "#andover", "#orover", "#andolder", "#orolder",
                                "#andabove", "#ormore", "#andmore", "#etplus", "#undmehr", "#ymás",
                                "#plus", "_ge#", "[#,inf)"})) {
        return labelOf(age, age, Sign::Plus, plausibleAges);
    }
    if (isOneOf(pattern.shape, {"<#", "under#", "lessthan#", "_lt#"})) {
        return labelOf(0, age - 1, Sign::None, plausibleAges);
    }
    return parseCommon(pattern, plausibleAges);
}

bool namesNoAge(std::string_view cell) {
    return isOneOf(lowered(cell), {"total", "tot", "all", "all ages", "unk", "unknown"});
}

std::optional<Label> parseYear(std::string_view cell) {
    if (const auto year = wholeNumberIn(cell)) {
        return labelOf(*year, *year, Sign::None, plausibleYears);
    }
    const Pattern pattern = patternOf(cell);
    const auto [first, second] = pattern.numbers;
    if (pattern.shape == "#-") {
        return labelOf(first, first, Sign::Minus, plausibleYears);
    }
    // A spreadsheet's thousands separator, applied to the whole sheet.
    if (isOneOf(pattern.shape, {"#,#", "#.#", "#'#", "##"}) && pattern.lastDigits == 3 &&
        first < 3) {
        return labelOf(1000 * first + second, 1000 * first + second, Sign::None, plausibleYears);
    }
    if (pattern.shape == "#-#" && pattern.lastDigits == 2) {
        return labelOf(first, first / 100 * 100 + second, Sign::None, plausibleYears);
    }
    return parseCommon(pattern, plausibleYears);
}

} // namespace graunt
