#pragma once

#include "publish/item_cache.h"

namespace graunt::ui {

/// The project as it is if the user has composed a report. Otherwise a short report is added, with
/// the figures and tables that it needs: for each result its headline, its highlights and the
/// charts that the user has edited, and then all that the user has saved. It is as slow as the
/// cache.
Graph withReport(Graph project, ItemCache& cache, const std::stop_token& stop);

/// A block that gives the node's answer, as of its present result.
ReportBlock headlineBlockOf(const Graph& project, int id);

} // namespace graunt::ui
