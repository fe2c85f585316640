#pragma once

#include <graunt/import.h>

#include <filesystem>
#include <stop_token>
#include <string>
#include <vector>

namespace graunt {

struct FilePair {
    std::filesystem::path deaths;
    std::filesystem::path exposures;
    /// Found in a folder, so it may be passed over.
    bool optional = false;
};

/// Decides which files go together, from their first lines and their names. A file without a
/// partner among the sources takes one from its folder. Throws InputError.
std::vector<FilePair> findPairs(const std::vector<Source>& sources,
                                std::vector<std::string>& notices, const std::stop_token& stop);

} // namespace graunt
