#pragma once

#include <graunt/tables.h>

#include <QByteArray>
#include <QDir>
#include <QString>

#include <stop_token>

namespace graunt::ui {

std::filesystem::path pathOf(const QString& path);
/// Among the user's application data. It need not exist.
QDir userFolder(const QString& name);

/// Replaces the file only once all of it is written. Throws OutputError.
void saveFile(const QString& path, const QByteArray& contents);

/// The same for a table, which is not held in memory as a whole. After a stop request an earlier
/// file stays as it was.
void saveCsv(const QString& path, const Table& table, CsvFormat format,
             const std::stop_token& stop = {});

QByteArray csvOf(const Table& table, CsvFormat format = {});

} // namespace graunt::ui
