#pragma once

#include "analyses/definition.h"

namespace graunt {

std::vector<TableDefinition> forecastTables();
std::vector<OptionSpec> forecastTableOptions();

/// Each of these is the AnalysisDefinition's function of a like name.
void checkForecastTableOptions(const Result& plan, const Options& tableOptions);
Options forecastTableOptionsFor(const Result& result, const Options& view);
Notices forecastTableNotices(const Result& result, const Options& tableOptions);

/// Whether the option is on, and any series has the exposures that it needs.
bool hasPoissonNoise(const Results& results, const Options& tableOptions);

/// Between the table options and the choice that writeChosenResults takes.
Options tableOptionsOf(const ResultChoice& choice);
ResultChoice resultChoiceOf(const Options& tableOptions, const Results* results);

} // namespace graunt
