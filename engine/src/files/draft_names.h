#pragma once

#include <filesystem>
#include <functional>
#include <string>

// A file is written under a draft's name, and gets its own name only when it is complete.

namespace graunt {

/// What is added to a file's name. It tells which process is writing.
std::string draftSuffix();

/// Removes the drafts whose processes have ended, as after a crash or a power cut. `isOurs` is
/// given the name that a draft's file would have had, so that no other program's file is touched.
void removeAbandonedDrafts(const std::filesystem::path& folder,
                           const std::function<bool(const std::filesystem::path&)>& isOurs);

} // namespace graunt
