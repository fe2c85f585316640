#pragma once

#include "export/chart_export.h"

#include <functional>

class QWidget;

namespace graunt::ui {

/// The folder that was last opened from or saved to, by `purpose`.
QString rememberedFolder(const QString& purpose);
void rememberFolder(const QString& purpose, const QString& folder);

/// Says in the status bar that `path` was saved, or in a dialog the error if there is one.
void reportSave(QWidget* parent, const QString& path, const QString& error);

/// Asks where to save, and saves what `contents` returns. `suffix` is such as "png".
void askAndSave(QWidget* parent, const QString& baseName, const QString& suffix,
                const std::function<QByteArray()>& contents);

ExportSize rememberedExportSize();
/// Asks for the size of exported charts, and remembers it.
void askExportSize(QWidget* parent);

} // namespace graunt::ui
