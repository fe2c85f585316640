#pragma once

#include <QColor>
#include <QSizeF>
#include <QString>

#include <functional>
#include <optional>

class QPainter;

namespace graunt::ui {

inline constexpr int unitsPerInch = 96;
inline constexpr double centimetresPerInch = 2.54;

inline int unitsOfPoints(int points) {
    return qRound(points * unitsPerInch / 72.0);
}

/// A chart or a formula, for any device. It owns what it needs.
struct Drawing {
    QSizeF size;
    /// For those who cannot see it.
    QString title;
    QString description;
    /// Set where it stands within a line of text: how far it reaches below the baseline.
    std::optional<double> descent;
    /// Of thousands of shapes, so far smaller as pixels than as vectors.
    bool isDense = false;
    /// From the origin at its top left. `ink` is the colour of the text around it.
    std::function<void(QPainter&, const QColor& ink)> draw;
};

} // namespace graunt::ui
