#pragma once

#include "support/archives.h"

#include <graunt/import.h>

#include <QStringList>

// A series written out as people might have it, and read back.

namespace graunt::test {

using Rows = QList<QStringList>;

/// The sample's years 2009-2012.
const Dataset& smallSample();

/// Each starts with its column names. `numbers` picks the deaths or the exposure.
Rows hmdRows(const Dataset& data, Grid Series::* numbers);
/// Sex, Year, Age, Deaths, Exposure.
Rows longRows(const Dataset& data);
/// Ages down, years across.
Rows matrixRows(const Series& series, Grid Series::* numbers);
QByteArray textOf(const Rows& rows, const QString& delimiter = " ");

ImportRequest requestFor(const QStringList& paths);
Dataset importPaths(const QStringList& paths);
/// Writes the files to a new folder, and opens them together with the request's other choices.
Dataset importContents(const NamedContents& files, ImportRequest request = {});

/// Empty if they have the same sexes, ages, years and numbers; else the first difference.
QString differenceBetween(const Dataset& actual, const Dataset& expected, double tolerance = 0);

} // namespace graunt::test
