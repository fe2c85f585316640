#pragma once

#include "record/record.h"

#include <graunt/project.h>

// Reading the first format of the project file, which was a list of fits and comparisons.

namespace graunt {

/// Gives charts the ids that their titles stood for, and makes notices of the warnings. The series
/// are those of the file.
void addIdentities(nlohmann::json& head, nlohmann::json& results,
                   const std::vector<std::shared_ptr<const Series>>& series);

/// After addIdentities. The forecasts are there once the storage's pending work has run.
SavedProject readFormatOne(Record head, Record results, const std::function<void()>& finishReading);

} // namespace graunt
