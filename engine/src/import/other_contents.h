#pragma once

#include <string_view>

/// What a table may hold that Graunt does not read, in the words of its messages.
namespace graunt::contents {

inline constexpr std::string_view births = "births";
inline constexpr std::string_view cohorts = "cohort data, by year of birth";
inline constexpr std::string_view fertility = "fertility data";
inline constexpr std::string_view lifeExpectancies = "life expectancies";
inline constexpr std::string_view otherUnits =
    "figures in other units than deaths, person-years or deaths per person-year";
inline constexpr std::string_view probabilities = "probabilities of death, not rates";

} // namespace graunt::contents
