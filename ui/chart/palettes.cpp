#include "chart/palettes.h"

#include <QObject>

#include <algorithm>

namespace graunt::ui {

// Viridis is by Stéfan van der Walt and Nathaniel Smith, and the others follow Cynthia Brewer.
std::vector<MapPalette> mapPalettes(bool diverging) {
    if (diverging) {
        return {{"blue-red",
                 QObject::tr("Blue to red"),
                 {0x2166AC, 0x4393C3, 0x92C5DE, 0xD1E5F0, 0xF7F7F7, 0xFDDBC7, 0xF4A582, 0xD6604D,
                  0xB2182B}},
                {"purple-red",
                 QObject::tr("Purple to red"),
                 {0x542788, 0x8073AC, 0xB2ABD2, 0xD8DAEB, 0xF7F7F7, 0xFDDBC7, 0xF4A582, 0xD6604D,
                  0xB2182B}},
                {"teal-red",
                 QObject::tr("Teal to red"),
                 {0x01665E, 0x35978F, 0x80CDC1, 0xC7EAE5, 0xF5F5F5, 0xFDDBC7, 0xF4A582, 0xD6604D,
                  0xB2182B}}};
    }
    return {{"viridis",
             QObject::tr("Purple to yellow (viridis)"),
             {0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30,
              0xFDE725}},
            {"yellow-red",
             QObject::tr("Yellow to red"),
             {0xFFFFCC, 0xFFEDA0, 0xFED976, 0xFEB24C, 0xFD8D3C, 0xFC4E2A, 0xE31A1C, 0xBD0026,
              0x800026}},
            {"blues",
             QObject::tr("Light to dark blue"),
             {0xF7FBFF, 0xC6DBEF, 0x6BAED6, 0x2171B5, 0x08306B}},
            {"greys", QObject::tr("White to black"), {0xFAFAFA, 0xBDBDBD, 0x636363, 0x111111}}};
}

MapPalette paletteOf(const HeatMap& map) {
    const std::vector<MapPalette> all = mapPalettes(map.diverging);
    const auto chosen = std::ranges::find(all, map.palette, &MapPalette::id);
    return chosen == all.end() ? all.front() : *chosen;
}

} // namespace graunt::ui
