#pragma once

#include "export/pace.h"

class QWidget;

namespace graunt::ui {

/// Runs work that writes `path`, while the window goes on drawing itself. If the work takes more
/// than a moment, a dialog shows its progress and can cancel it. The status bar then says that the
/// path is saved, or a message says why it is not. Returns whether it is saved.
bool saveWithProgress(QWidget* window, const QString& path,
                      const std::function<void(const Pace&)>& work);

} // namespace graunt::ui
