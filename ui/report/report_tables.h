#pragma once

#include <graunt/analysis.h>

// Short tables for a reader, where the exported ones are long and for a program.

namespace graunt::ui {

/// Those of the model that have an effect, then the forecast's horizon and paths, and the seed.
Table optionsTable(const Results& results, const Options& ofForecast);
/// All that the result's analysis declares, with the flags that set them.
Table declaredOptionsTable(const Result& result);
/// The statistics of the fit, with a column for each series.
Table diagnosticsTable(const Fit& fit);
/// Likewise, the parameters that are single numbers.
Table constantsTable(const Fit& fit);

} // namespace graunt::ui
