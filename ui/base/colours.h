#pragma once

#include <QColor>

namespace graunt::ui {

/// `share` is 0 for the first colour, and 1 for the second.
inline QColor blend(const QColor& from, const QColor& to, double share) {
    const auto mix = [share](int a, int b) { return qRound(a + share * (b - a)); };
    return {mix(from.red(), to.red()), mix(from.green(), to.green()), mix(from.blue(), to.blue())};
}

} // namespace graunt::ui
