#pragma once

#include "figure/figure.h"

#include <QColor>

namespace graunt::ui {

/// The colours of a heat map, from the fewest deaths to the most.
struct MapPalette {
    /// Saved edits go by it, so it never changes.
    std::string id;
    QString title;
    std::vector<QRgb> stops;
};

/// The usual one comes first.
std::vector<MapPalette> mapPalettes(bool diverging);
MapPalette paletteOf(const HeatMap& map);

} // namespace graunt::ui
