#include "widgets/appearance.h"

#include "widgets/flat_style.h"
#include "widgets/widgets.h"

#include <QApplication>
#include <QSettings>
#include <QStyle>
#include <QToolTip>

#include <algorithm>

namespace graunt::ui {
namespace {

constexpr const char* themeKey = "window/theme";
/// The system's own colours, as they were before the first theme was set.
constexpr const char* systemPalette = "systemPalette";
/// It is set only during a presentation.
constexpr const char* systemFont = "systemFont";

QPalette paletteOf(bool dark) {
    const auto colour = [dark](QRgb onLight, QRgb onDark) {
        return QColor(dark ? onDark : onLight);
    };
    const QColor text = colour(0x1A1A1A, 0xF0F0F0);
    const QColor base = colour(0xFFFFFF, 0x1E1F22);
    QPalette palette(colour(0xFFFFFF, 0x3A3D43), colour(0xF4F5F7, 0x2A2C30));
    palette.setColor(QPalette::Mid, colour(0xC9CCD1, 0x55585E));
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, colour(0x8A8A8A, 0x92959A));
    }
    palette.setColor(QPalette::Base, base);
    palette.setColor(QPalette::ToolTipBase, base);
    palette.setColor(QPalette::AlternateBase, colour(0xF5F5F5, 0x292B2F));
    palette.setColor(QPalette::PlaceholderText, colour(0x666A70, 0xA5A8AD));
    palette.setColor(QPalette::Highlight, colour(0x0072B2, 0x2B7BB9));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, colour(0x005A9C, 0x7CC4F5));
    palette.setColor(QPalette::LinkVisited, colour(0x005A9C, 0x7CC4F5));
    return palette;
}

} // namespace

Theme rememberedTheme() {
    return static_cast<Theme>(
        std::clamp(QSettings().value(themeKey).toInt(), 0, static_cast<int>(Theme::Dark)));
}

void setTheme(Theme theme) {
    QSettings().setValue(themeKey, static_cast<int>(theme));
    if (!qApp->property(systemPalette).isValid()) {
        // Where the desktop has no colours of its own, Qt's plain grey would stand in for them.
        const bool isPlain =
            QApplication::palette().window() == QApplication::style()->standardPalette().window() &&
            QApplication::palette().window().color().lightness() >= 128;
        qApp->setProperty(systemPalette, isPlain ? paletteOf(false) : QApplication::palette());
        QApplication::setStyle(new FlatStyle);
    }
    QApplication::setPalette(theme == Theme::System
                                 ? qApp->property(systemPalette).value<QPalette>()
                                 : paletteOf(theme == Theme::Dark));
    QToolTip::setPalette(QApplication::palette());
}

bool isPresenting() {
    return qApp->property(systemFont).isValid();
}

void setPresenting(bool presenting) {
    if (presenting == isPresenting()) {
        return;
    }
    QFont font = presenting ? QApplication::font() : qApp->property(systemFont).value<QFont>();
    qApp->setProperty(systemFont, presenting ? QVariant(font) : QVariant());
    if (presenting) {
        font.setPointSizeF(1.5 * QFontInfo(font).pointSizeF());
    }
    QApplication::setFont(font);
    rescaleFonts();
}

} // namespace graunt::ui
