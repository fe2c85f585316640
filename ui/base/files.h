#pragma once

#include <graunt/tables.h>

#include <QByteArray>
#include <QDir>
#include <QString>

namespace graunt::ui {

std::filesystem::path pathOf(const QString& path);
/// Among the user's application data. It need not exist.
QDir userFolder(const QString& name);

/// Replaces the file only once all of it is written. Throws OutputError.
void saveFile(const QString& path, const QByteArray& contents);

QByteArray csvOf(const Table& table, CsvFormat format = {});

} // namespace graunt::ui
