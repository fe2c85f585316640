#pragma once

#include <graunt/analysis.h>

// Short tables for a reader, where the exported ones are long and for a program.

namespace graunt::ui {

/// Those of the model that have an effect, then the forecast's horizon and paths, and the seed.
Table optionsTable(const Results& results, const Options& ofForecast);
/// All that the result's analysis declares, with the flags that set them.
Table declaredOptionsTable(const Result& result);
/// The statistics of a series, by their titles.
Table diagnosticsTable(const SeriesFit& fit);
/// The parameters that are single numbers.
Table constantsTable(const SeriesFit& fit);
/// Every five years. The first has no rows without a life table.
Table expectancyForecastTable(const Results& results, int series, const std::stop_token& stop);
Table rateForecastTable(const Results& results, int series, const std::vector<int>& ages,
                        bool poissonNoise);

} // namespace graunt::ui
