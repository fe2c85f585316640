#pragma once

#include "figure/figure.h"

#include <QColor>
#include <QFont>
#include <QPen>

namespace graunt::ui {

/// Colours and sizes. Lengths are in units of 1/96 inch, whatever the device.
struct ChartStyle {
    QColor paper = Qt::white;
    int fontSize = 12;
    /// Leaves out the subject, which the window already shows.
    bool compact = false;
    /// Room kept free to the right of the title.
    double titleInset = 0;
    /// Of the lines and points, against the usual.
    double weight = 1;

    bool isDark() const { return paper.lightness() < 128; }
    /// From the paper at 0 to the text at 1.
    QColor ink(double strength = 1) const;
    QColor warningColour() const;
    QColor colourOf(const Curve& curve) const;
    /// For a band with `layers` - 1 others beneath it.
    QColor fillOf(const Curve& band, int layers = 1) const;
    QPen penOf(const Curve& curve) const;
    double pointSize(const Curve& points) const;

    QFont font(double scale = 1, bool bold = false) const;
};

} // namespace graunt::ui
