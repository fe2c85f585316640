#pragma once

#include "commands.h"

#include <graunt/graph.h>

// From the flags to the data and the options. These throw InputError.

namespace graunt::cli {

std::vector<Source> sourcesOf(const Arguments& arguments);
/// Unset if the data are to come from other files, or from the sample.
std::optional<Graph> projectIn(const Arguments& arguments);
/// Adds the flags to what the command asks for, and prints the import's notices.
Dataset load(const Arguments& arguments, ImportRequest request = {});
/// Those of the declared options whose flags were given. `owner` is for messages.
Options typedOptions(const Arguments& arguments, const std::vector<OptionSpec>& declared,
                     std::string_view owner);

} // namespace graunt::cli
