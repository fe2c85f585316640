#pragma once

#include "analyses/definition.h"

namespace graunt {

/// The tables that a fit and its forecast both have. Their values are Results.
std::vector<TableDefinition> fitTables();
/// The key sheets of both: life expectancy by year, and the matrices of q and m.
std::vector<Sheet> resultsSheets(const Result& result, const RunControl& control);
/// The one table option that the tables read.
OptionSpec drawsOption();
/// Whether the option is on, and the fit was not sampled.
Notices idleDraws(const Results& results, const Options& tableOptions);

/// The columns of a table of terms.
std::vector<ColumnSpec> termColumns();

/// The model of a fit's plan. Its options may be beyond their limits.
ModelSpec modelOfFit(const Result& plan);

} // namespace graunt
