#pragma once

#include "publish/item_cache.h"

#include <graunt/workbook.h>

// The sheets of each kind of workbook, after that of the settings and sources. All are slow.
namespace graunt::ui {

/// The few sheets that a reader of the result wants first.
std::vector<Sheet> workbookOfResult(const Result& result, const std::stop_token& stop);
/// The numbers of each figure and table among the blocks, in full.
std::vector<Sheet> workbookOfBlocks(const Graph& project, const std::vector<ReportBlock>& blocks,
                                    ItemCache& cache, const std::stop_token& stop);
/// The numbers of a figure, as its charts have them before any edit.
Table numbersOfFigure(SavedFigure figure, const std::vector<Figure>& charts);

} // namespace graunt::ui
