#pragma once

#include "record/record.h"

#include <graunt/project.h>

namespace graunt {

/// All but the results, and the series themselves.
void transfer(Record& record, SavedProject& project);

} // namespace graunt
