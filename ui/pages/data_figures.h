#pragma once

#include "pages/overlay.h"

// The tabs of charts of observed data.

namespace graunt::ui {

std::vector<Figure> observedRateFigures(const Overlay& overlay, const ViewSettings& view);
/// Each series' heat maps of rates and of improvement, on common scales.
std::vector<Figure> lexisFigures(const Overlay& overlay, const ViewSettings& view);
std::vector<Figure> observedLifeFigures(const Overlay& overlay, const ViewSettings& view);

} // namespace graunt::ui
