#pragma once

#include <graunt/workbook.h>

namespace graunt {

/// The name of each sheet in the workbook: one that Excel allows, and that no other sheet has.
std::vector<std::string> sheetNamesOf(std::span<const Sheet> sheets);

/// Writes straight to the path, and returns the reason if that fails. After a stop request the file
/// is not complete.
std::string writeXlsx(const std::filesystem::path& path, std::span<const Sheet> sheets,
                      const std::stop_token& stop);

} // namespace graunt
