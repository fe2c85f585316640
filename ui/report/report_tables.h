#pragma once

#include <graunt/project.h>

// Short tables for a reader, where the exported ones are long and for a program.

namespace graunt::ui {

/// Those that have an effect, then the horizon, the paths and the seed.
Table optionsTable(const ModelSpec& model, const SavedChoices& choices);
/// The statistics of a series, by their titles.
Table diagnosticsTable(const SeriesFit& fit);
/// The parameters that are single numbers.
Table constantsTable(const SeriesFit& fit);
/// Every five years. The first has no rows without a life table.
Table expectancyForecastTable(const Results& results, int series, const std::stop_token& stop);
Table rateForecastTable(const Results& results, int series, const std::vector<int>& ages,
                        bool poissonNoise);

} // namespace graunt::ui
