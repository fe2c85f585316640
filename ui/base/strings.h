#pragma once

#include <QStringList>

#include <string>
#include <vector>

namespace graunt::ui {

QStringList toStringList(const std::vector<std::string>& texts);

/// Lower-case letters and digits, joined by hyphens: safe in a file name on any system.
QString slugOf(const QString& text);

/// The name, with "-2" or a higher number after it if it is taken.
QString unusedAmong(const QStringList& taken, const QString& name);

} // namespace graunt::ui
