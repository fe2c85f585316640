#pragma once

#include "project/project.h"

// Between the window's project and the engine's plain one.

namespace graunt::ui {

/// It shares the data and the results, so it is quick, and safe to use on another thread. The data
/// of `project` keep their places.
SavedProject savedFormOf(const Project& project, const ViewChoice& view = {},
                         const ProjectItem& shown = {});

/// Replaces all that the project holds, and returns the item to show.
ProjectItem restore(Project& project, const SavedProject& saved);

} // namespace graunt::ui
