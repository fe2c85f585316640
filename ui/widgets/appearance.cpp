#include "widgets/appearance.h"

#include "widgets/widgets.h"

#include <QApplication>
#include <QSettings>
#include <QStyle>
#include <QToolTip>

#include <algorithm>

namespace graunt::ui {
namespace {

constexpr const char* themeKey = "window/theme";
/// Each is set only while the application departs from the system's own.
constexpr const char* systemStyle = "systemStyle";
constexpr const char* systemFont = "systemFont";

QPalette paletteOf(bool dark) {
    const auto colour = [dark](QRgb onLight, QRgb onDark) {
        return QColor(dark ? onDark : onLight);
    };
    const QColor text = colour(0x1A1A1A, 0xF0F0F0);
    const QColor base = colour(0xFFFFFF, 0x1E1F22);
    QPalette palette(colour(0xEFEFEF, 0x45484D), colour(0xEFEFEF, 0x303236));
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, colour(0x8A8A8A, 0x92959A));
    }
    palette.setColor(QPalette::Base, base);
    palette.setColor(QPalette::ToolTipBase, base);
    palette.setColor(QPalette::AlternateBase, colour(0xF5F5F5, 0x292B2F));
    palette.setColor(QPalette::PlaceholderText, colour(0x757575, 0x9A9DA2));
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
    const QVariant before = qApp->property(systemStyle);
    if (theme == Theme::System) {
        if (before.isValid()) {
            QApplication::setPalette(QPalette());
            QApplication::setStyle(before.toString());
            qApp->setProperty(systemStyle, {});
        }
    } else {
        // A native style would keep its own colours.
        if (!before.isValid()) {
            qApp->setProperty(systemStyle, QApplication::style()->name());
            QApplication::setStyle("Fusion");
        }
        QApplication::setPalette(paletteOf(theme == Theme::Dark));
    }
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
