#pragma once

#include <graunt/data.h>

namespace graunt {

/// The years of COVID-19, which are known to be a crisis that has passed.
inline constexpr Range pandemic{2020, 2022};

/// Whether a year with this probability of a crisis counts as one. A missing probability does not.
constexpr bool isLikelyCrisis(double probability) {
    return probability > 0.5;
}

} // namespace graunt
