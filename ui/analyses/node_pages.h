#pragma once

#include "pages/result_pages.h"

#include <graunt/graph.h>

namespace graunt::ui {

/// The results that the pages of a node show: its own, and those of any overlaid data.
std::vector<ResultPtr> resultsShown(const Graph& project, int id, const Exploration& exploration);

/// The names of the populations behind them, by their codes. A code that two share gets no name.
std::map<std::string, std::string> populationNamesOf(const Graph& project, int id,
                                                     const Exploration& exploration);

/// The pages of a node that has a result, with the project's names and colours for its populations.
/// Data show the series of `exploration`, and an analysis shows its `part`.
ResultPages pagesOfNode(const Graph& project, int id, int part, const Exploration& exploration);

} // namespace graunt::ui
