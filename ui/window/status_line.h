#pragma once

#include "project/project.h"

namespace graunt::ui {

/// What stands above the node's charts in place of their summary. It is empty while the results are
/// those of the options shown.
QString statusLineOf(const Project& project, int id);
/// " (failed)": what follows its name in the project's list; usually nothing.
QString statusMarkOf(const Project& project, int id);

} // namespace graunt::ui
