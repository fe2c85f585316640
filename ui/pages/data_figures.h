#pragma once

#include "pages/overlay.h"

// The tabs of charts of observed data.

namespace graunt::ui {

std::vector<Figure> observedRateFigures(const Overlay& overlay, const ViewSettings& view);
/// A heat map for each series, on one scale.
std::vector<Figure> lexisFigures(const Overlay& overlay, const ViewSettings& view);
std::vector<Figure> improvementFigures(const Overlay& overlay, const ViewSettings& view);
std::vector<Figure> observedLifeFigures(const Overlay& overlay, const ViewSettings& view);

} // namespace graunt::ui
