#pragma once

#include "record/record.h"

#include <graunt/results.h>

#include <functional>

namespace graunt {

/// Sets one forecast of some results that have been read. Several may run at once.
using PendingForecast = std::function<void()>;

/// What it reads has no forecasts until those that it adds to `pending` have run.
void transferResults(Record& record, Results& results, std::vector<PendingForecast>& pending);

} // namespace graunt
