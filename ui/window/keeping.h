#pragma once

#include "results/keep_menu.h"
#include "window/entry.h"

// Putting a chart or a table of the results into the project's document.
namespace graunt::ui {

/// Each returns the figure or the table that now holds it. The source must name its node and its
/// part.
Entry keepChart(Project& project, FigurePanel panel, const QString& title, Keeping keeping);
Entry keepTable(Project& project, SavedTable table, Keeping keeping);

} // namespace graunt::ui
