#pragma once

#include <graunt/data.h>

#include <optional>
#include <string_view>

namespace graunt {

/// The population that a file's title names, with the HMD's code if it has one.
Population populationNamed(std::string_view name);

/// The HMD population with this code or name, in any case.
std::optional<Population> hmdPopulation(std::string_view codeOrName);

} // namespace graunt
