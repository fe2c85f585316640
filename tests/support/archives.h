#pragma once

#include <QByteArray>
#include <QList>
#include <QString>

namespace graunt::test {

using NamedContents = QList<std::pair<QString, QByteArray>>;

QByteArray zipOf(const NamedContents& members);
QByteArray gzipOf(const QByteArray& contents);

/// An xlsx file from sheets of tab-separated text. Its text is shared between cells, as Excel
/// writes it, or else is inline and under a namespace prefix, as some libraries do.
QByteArray workbookOf(const NamedContents& sheets, bool likeExcel = true);

} // namespace graunt::test
