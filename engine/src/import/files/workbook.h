#pragma once

#include "import/files/zip_archive.h"

namespace graunt {

struct ReadSheet {
    std::string name;
    /// Gives tab-separated text, with a line for each row, so that line numbers are row numbers.
    StreamOpener open;
};

bool isWorkbook(const ZipArchive& archive);

/// The sheets of an xlsx file. Throws InputError.
std::vector<ReadSheet> sheetsOf(const std::shared_ptr<ZipArchive>& archive, const std::string& name,
                                const ImportBudget& budget);

} // namespace graunt
