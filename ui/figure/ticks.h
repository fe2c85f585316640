#pragma once

#include "figure/figure.h"

namespace graunt::ui {

struct Tick {
    double position = 0;
    QString label;
};

/// At most `most` round values within the positions, in rising order and with distinct labels.
std::vector<Tick> ticksFor(const FigureAxis& axis, Interval positions, int most);

/// With a true minus sign and no thousands separator. Whole digits are never dropped.
QString formatNumber(double value, int significantDigits);
/// Likewise, to a fixed number of decimals.
QString formatFixed(double value, int decimals);

} // namespace graunt::ui
