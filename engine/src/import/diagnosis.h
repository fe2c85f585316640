#pragma once

#include "import/entry.h"

namespace graunt {

/// What keeps a layout from being read; none if it is complete.
Problem diagnose(const Layout& layout, std::string_view name);

} // namespace graunt
