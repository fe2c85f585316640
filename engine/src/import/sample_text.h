#pragma once

#include <string_view>

namespace graunt {

/// The files of resources/sample, which the build compiles in.
std::string_view sampleDeathsText();
std::string_view sampleExposuresText();

} // namespace graunt
