#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>

namespace graunt {

/// Writes beside the file, waits for the disk, and only then takes the file's place. It follows a
/// link and keeps the permissions. Throws OutputError.
void replaceFile(const std::filesystem::path& path,
                 const std::function<void(std::ostream&)>& contents);

/// Throws as that would at its start, and changes no file.
void checkFileWritable(const std::filesystem::path& path);

} // namespace graunt
