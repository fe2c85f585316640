#pragma once

#include "commands.h"

#include <graunt/data.h>

// From the flags to the data. These throw InputError.

namespace graunt::cli {

/// Prints the import's notices.
Dataset load(const Arguments& arguments, bool allowLoneDeaths = false);
Selection selectionOf(const Arguments& arguments);
std::optional<Range> cohortsOf(const Arguments& arguments);

/// On standard error, each after "KIND: ".
void printAll(std::string_view kind, const std::vector<std::string>& messages);

} // namespace graunt::cli
