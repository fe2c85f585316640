#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string_view>

namespace graunt {

/// An age, a year, or a group of either, as a table names it.
struct Label {
    /// For an age, Plus opens the group. For a year in which the territory changed, Minus and Plus
    /// mark the counts before and after.
    enum class Sign : std::uint8_t { None, Plus, Minus };

    std::int16_t first = 0;
    std::int16_t last = 0;
    Sign sign = Sign::None;

    auto operator<=>(const Label&) const = default;
};

/// "40", "1-4", "110+", "85 and over", "<1", "X110.": from 0 to 150.
std::optional<Label> parseAge(std::string_view cell);
/// The label of a total over all ages, or of those whose age is not known.
bool namesNoAge(std::string_view cell);
/// "1950", "1950-1954", "1925+", "X1950": from 1000 to 2500.
std::optional<Label> parseYear(std::string_view cell);

} // namespace graunt
