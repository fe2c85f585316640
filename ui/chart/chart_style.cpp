#include "chart/chart_style.h"

#include <QFontInfo>

#include <algorithm>
#include <array>
#include <cmath>

namespace graunt::ui {
namespace {

// Okabe and Ito's colour-blind-safe set, then six after Paul Tol's.
constexpr std::array<QRgb, 12> onLight{0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9,
                                       0x882255, 0x999933, 0x332288, 0x777777, 0x115522, 0xAA44DD};
constexpr std::array<QRgb, 12> onDark{0x56B4E9, 0xF5853F, 0x2BC497, 0xE096C0, 0xF0E442, 0x3D8FD1,
                                      0xEE6677, 0xBBCC33, 0xAA99FF, 0xBBBBBB, 0x99DDCC, 0xCC66EE};
// Viridis, and Cynthia Brewer's blue to red.
constexpr std::array<QRgb, 9> sequentialStops{0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C,
                                              0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725};
constexpr std::array<QRgb, 9> divergingStops{0x2166AC, 0x4393C3, 0x92C5DE, 0xD1E5F0, 0xF7F7F7,
                                             0xFDDBC7, 0xF4A582, 0xD6604D, 0xB2182B};

QColor blend(const QColor& from, const QColor& to, double share) {
    const auto mix = [share](int a, int b) { return qRound(a + share * (b - a)); };
    return {mix(from.red(), to.red()), mix(from.green(), to.green()), mix(from.blue(), to.blue())};
}

} // namespace

QColor ChartStyle::ink(double strength) const {
    return blend(paper, isDark() ? QColor(0xF0F0F0) : QColor(0x1A1A1A), strength);
}

QColor ChartStyle::warningColour() const {
    return isDark() ? QColor(0xFFB366) : QColor(0xA63A00);
}

QColor ChartStyle::colourOf(const Curve& curve) const {
    if (curve.colour == inkColour) {
        return ink(curve.mark == Mark::FaintLine ? 0.4 : 0.8);
    }
    return (isDark() ? onDark : onLight).at(curve.colour % onLight.size());
}

QColor ChartStyle::fillOf(const Curve& band, int layers) const {
    const double opacity = (isDark() ? 0.27 : 0.2) * band.opacity;
    QColor colour = colourOf(band);
    colour.setAlphaF(static_cast<float>(1 - std::pow(1 - opacity, layers)));
    return colour;
}

QPen ChartStyle::penOf(const Curve& curve) const {
    const bool isLine = curve.mark == Mark::Line || curve.mark == Mark::DashedLine;
    QPen pen(colourOf(curve), fontSize * (isLine ? 0.14 * weight : 0.095), Qt::SolidLine,
             Qt::RoundCap, Qt::RoundJoin);
    if (curve.mark == Mark::DashedLine) {
        pen.setDashPattern({3, 2.6});
    }
    return pen;
}

double ChartStyle::pointSize(const Curve& points) const {
    return std::sqrt(weight) * fontSize *
           (points.mark == Mark::HollowPoints || points.dotted ? 0.36 : 0.27);
}

QColor ChartStyle::heatColour(double share, bool diverging) {
    const auto& stops = diverging ? divergingStops : sequentialStops;
    const double position = std::clamp(share, 0.0, 1.0) * (stops.size() - 1);
    const auto below = std::min(static_cast<std::size_t>(position), stops.size() - 2);
    return blend(stops.at(below), stops.at(below + 1), position - static_cast<double>(below));
}

QFont ChartStyle::font(double scale, bool bold) const {
    // The family by its real name, since an alias such as "Sans Serif" means nothing in a file.
    QFont font(QFontInfo(QFont()).family());
    font.setPixelSize(qRound(fontSize * scale));
    font.setBold(bold);
    // Unhinted text has the same width at every scale, so an export has the layout it was given.
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

} // namespace graunt::ui
