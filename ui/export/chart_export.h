#pragma once

#include "export/pace.h"
#include "export/pictures.h"
#include "figure/composite.h"
#include "figure/viewport.h"

#include <cstdint>

namespace graunt::ui {

enum class PictureFormat : std::uint8_t { Png, Svg, Pdf };

/// "png", "svg" or "pdf".
QString suffixOf(PictureFormat format);

struct ExportSize {
    /// In centimetres. The default is the text width of an A4 page.
    double width = 16;
    double height = 10;
    int dotsPerInch = 300;
};

struct JournalWidth {
    QString title;
    double centimetres = 0;
};

/// The widths at which journals usually print a figure.
std::vector<JournalWidth> journalWidths();

/// On white, with the zoom and the hidden series of `state`.
Drawing drawingOf(const Figure& figure, const ChartState& state, const ExportSize& size);
/// On white, at its own size.
Drawing drawingOf(const Composite& figure);

/// The contents of a file, from a drawing that recordingOf has made. Any thread can call it. Throws
/// OutputError.
QByteArray encoded(const Drawing& recorded, PictureFormat format, int dotsPerInch);
/// The same of any drawing, on the window's thread.
QByteArray pictureOf(const Drawing& drawing, PictureFormat format,
                     int dotsPerInch = ExportSize().dotsPerInch, const Pace& pace = {});
void savePicture(const QString& path, const Drawing& drawing, PictureFormat format, int dotsPerInch,
                 const Pace& pace);

} // namespace graunt::ui
