#pragma once

#include "text/drawing.h"

#include <QByteArray>
#include <QImage>

namespace graunt::ui {

/// Charts can be drawn only on the window's thread. This draws one there, quickly, and returns a
/// drawing that any thread can play back.
Drawing recordingOf(const Drawing& drawing);

/// On white. It is null if there is no memory for it.
QImage imageOf(const Drawing& drawing, int dotsPerInch);

/// Throws OutputError for a null image.
QByteArray pngOf(const QImage& image);
QByteArray svgOf(const Drawing& drawing);
QByteArray pdfOf(const Drawing& drawing);

} // namespace graunt::ui
