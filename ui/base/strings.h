#pragma once

#include <QStringList>

#include <string>
#include <vector>

namespace graunt::ui {

QStringList toStringList(const std::vector<std::string>& texts);

/// Lower-case letters and digits, joined by hyphens: safe in a file name on any system.
QString slugOf(const QString& text);

} // namespace graunt::ui
