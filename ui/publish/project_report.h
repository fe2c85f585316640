#pragma once

#include "publish/item_cache.h"
#include "report/report.h"

namespace graunt::ui {

/// The blocks of the project's report, and then the data, the methods and the references of the
/// results that they show. `projectName` stands for a title that the user has not given. It is as
/// slow as the cache.
Report reportOf(const Graph& project, const QString& projectName, ItemCache& cache,
                const std::stop_token& stop);

/// The name of the anchor before that block.
QString anchorOfBlock(std::size_t place);

} // namespace graunt::ui
