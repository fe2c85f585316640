#pragma once

#include "export/pictures.h"
#include "figure/viewport.h"

namespace graunt::ui {

enum class ChartFormat : std::uint8_t { Png, Svg, Pdf, Csv };

struct ExportSize {
    /// In centimetres. The default is the text width of an A4 page.
    double width = 16;
    double height = 10;
    int dotsPerInch = 300;
};

/// On white, with the zoom and the hidden series of `state`.
Drawing drawingOf(const Figure& figure, const ChartState& state, const ExportSize& size);

/// Null if there is no memory for it.
QImage imageOf(const Figure& figure, const ChartState& state, const ExportSize& size);

/// The contents of a file. CSV has every number, whatever is zoomed or hidden. Throws OutputError.
QByteArray exportChart(const Figure& figure, const ChartState& state, ChartFormat format,
                       const ExportSize& size = {});

} // namespace graunt::ui
