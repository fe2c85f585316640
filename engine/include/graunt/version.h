#pragma once

#include <string_view>

namespace graunt {

/// The release, as MAJOR.MINOR.PATCH.
std::string_view version();

} // namespace graunt
