#pragma once

#include <graunt/backtest.h>

#include <QMap>

namespace graunt::test {

/// Each CSV file below the folder, by its path there.
QMap<QString, QByteArray> csvFilesIn(const QString& folder);

/// Every file that can be written of the results, a cohort's tables included.
QMap<QString, QByteArray> allFilesOf(const Results& results);
QMap<QString, QByteArray> allFilesOf(const Backtest& backtest);

/// The names of those that differ, or that only one has; "nothing" if both are empty.
QStringList differingFiles(const QMap<QString, QByteArray>& one,
                           const QMap<QString, QByteArray>& other);

} // namespace graunt::test
