#pragma once

#include "publish/project_export.h"

class QWidget;

namespace graunt::ui {

/// Asks what to export of the project, starting from the short export. Empty if the user cancels.
std::optional<ExportChoice> askWhatToExport(QWidget* parent, const Graph& project);

} // namespace graunt::ui
