#pragma once

#include "export/chart_export.h"

#include <graunt/tables.h>
#include <graunt/workbook.h>

#include <functional>

class QWidget;

namespace graunt::ui {

/// The folder that was last opened from or saved to, by `purpose`.
QString rememberedFolder(const QString& purpose);
void rememberFolder(const QString& purpose, const QString& folder);

/// In the status bar of the widget's window.
void announce(QWidget* widget, const QString& message);
/// Asks in plain text, with Cancel as the default.
bool confirm(QWidget* parent, const QString& question);
/// Empty if the user cancels. `suffix` is such as "png".
QString askWhereToSave(QWidget* parent, const QString& purpose, const QString& baseName,
                       const QString& suffix);

/// Says in the status bar that `path` was saved, or in a dialog the error if there is one.
void reportSave(QWidget* parent, const QString& path, const QString& error);

/// Each asks where to save, and then saves with a progress dialog if that takes long. Its arguments
/// are copies, since a fit that ends meanwhile may change what they came from.
void askAndSavePicture(QWidget* parent, const QString& baseName, Drawing drawing,
                       PictureFormat format);
void askAndSaveCsv(QWidget* parent, const QString& baseName, Table table);
/// `sheets` is called on another thread.
void askAndSaveWorkbook(QWidget* parent, const QString& baseName,
                        const std::function<std::vector<Sheet>(const std::stop_token&)>& sheets);

/// Whether tables are saved and copied with a decimal comma, and are saved for Excel on Windows.
CsvFormat rememberedCsvFormat();
void rememberDecimalComma(bool comma);
void rememberByteOrderMark(bool mark);
/// With tabs, for a spreadsheet.
QString clipboardTextOf(const Table& table);

ExportSize rememberedExportSize();
/// Asks for the size of exported charts, and remembers it.
void askExportSize(QWidget* parent);

} // namespace graunt::ui
