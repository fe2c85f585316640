#pragma once

#include "record/record.h"

#include <graunt/results.h>

// Results that are read have no forecasts until the storage's pending work has run, and must stay
// where they are until then.

namespace graunt {

/// All but the forecasts.
void transferFitted(Record& record, Results& results);
/// What forecastFrom added to `fitted`, or changed in it.
void transferForecast(Record& record, Results& results, const Results& fitted);
/// Both in one record, as format 1 has them.
void transferFittedWithForecast(Record& record, Results& results);

} // namespace graunt
