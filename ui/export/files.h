#pragma once

#include <graunt/tables.h>

#include <QByteArray>
#include <QString>

namespace graunt::ui {

/// Replaces the file only once all of it is written. Throws OutputError.
void saveFile(const QString& path, const QByteArray& contents);

QByteArray csvOf(const Table& table, char delimiter = ',');

/// Lower-case letters and digits, joined by hyphens: safe in a file name on any system.
QString slugOf(const QString& text);

} // namespace graunt::ui
