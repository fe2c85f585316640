#pragma once

#include <cstdint>

// These hold for the whole application.

namespace graunt::ui {

enum class Theme : std::uint8_t { System, Light, Dark };

Theme rememberedTheme();
/// Also remembers it.
void setTheme(Theme theme);

/// Large type and thick lines, for a projector.
bool isPresenting();
void setPresenting(bool presenting);

} // namespace graunt::ui
