#pragma once

#include "commands.h"

#include <graunt/project.h>

namespace graunt::cli {

/// Throws unless --save could be done, so that a long fit is not run in vain.
void checkSaving(const Arguments& arguments);

/// The project that --save writes: the populations that were fitted, and the fit.
SavedProject projectOf(const Arguments& arguments, const Dataset& data, const Results& results,
                       const ResultChoice& tables);

} // namespace graunt::cli
