#pragma once

#include "commands.h"

#include <graunt/import.h>

// From the flags to the data. These throw InputError.

namespace graunt::cli {

std::vector<Source> sourcesOf(const Arguments& arguments);
/// Adds the flags to what the command asks for, and prints the import's notices.
Dataset load(const Arguments& arguments, ImportRequest request = {});
/// Empty if the flag was not given.
std::optional<Range> rangeOf(std::string_view flag, const std::string& text);
Selection selectionOf(const Arguments& arguments);
std::optional<Range> cohortsOf(const Arguments& arguments);

/// On standard error, each after "KIND: ".
void printAll(std::string_view kind, const std::vector<std::string>& messages);
/// A line a second at most, so that a quick fit prints none and a log stays short.
std::function<void(const Progress&)> progressPrinter();

} // namespace graunt::cli
