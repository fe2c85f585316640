#pragma once

#include <string_view>

namespace graunt {

/// The release, as MAJOR.MINOR.PATCH.
std::string_view version();

/// The widest that this processor gives the vector kernels: "AVX-512", "AVX2" or "baseline".
std::string_view vectorInstructions();

} // namespace graunt
