#pragma once

#include <graunt/data.h>

#include <filesystem>
#include <stop_token>
#include <vector>

namespace graunt {

/// What the numbers in a file are.
enum class Statistic { Unknown, Deaths, Exposures };

struct Source {
    /// A file, or a folder to search for pairs.
    std::filesystem::path path;
    /// Needed only where neither the file's title nor its name says.
    Statistic statistic = Statistic::Unknown;
};

/// Reads deaths and exposures by single age and year. A file given without its partner finds it
/// in the same folder. Throws InputError, naming the file and line; but a bad pair among the good
/// ones of a folder only gets a notice. After a stop request the dataset is empty.
Dataset importFiles(const std::vector<Source>& sources, const std::stop_token& stop = {});

/// Denmark, 1974-2012, ages 0-99+, from Statistics Denmark through the Epi package for R.
Dataset sampleData();

} // namespace graunt
