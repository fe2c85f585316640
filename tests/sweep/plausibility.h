#pragma once

#include <graunt/data.h>

#include <string>
#include <vector>

namespace graunt::test {

/// Forecasts every population 50 years ahead, from windows that end in 2019 to 2022. It prints how
/// often each model's danger notices agree with a second opinion, and returns the misses and the
/// false alarms.
int sweepPlausibility(const Dataset& all, const std::vector<std::string>& models);

} // namespace graunt::test
