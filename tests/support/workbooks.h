#pragma once

#include <QMap>
#include <QVariant>

namespace graunt::test {

/// Rows of numbers, texts and null values. A formula comes as the text "FORMULA".
using SheetCells = QList<QVariantList>;

struct ReadWorkbook {
    QStringList names;
    QMap<QString, SheetCells> sheets;

    /// Every cell of a sheet, with a line for each row.
    QString textOf(const QString& sheet) const;
};

/// As openpyxl reads it, which shares no code with the writer. Throws if it cannot.
ReadWorkbook readWorkbook(const QString& path);

} // namespace graunt::test
