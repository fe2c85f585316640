#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <stop_token>
#include <string>

namespace graunt {

/// Writes beside the file, waits for the disk, and only then takes the file's place. It follows a
/// link and keeps the permissions. Throws OutputError.
void replaceFile(const std::filesystem::path& path,
                 const std::function<void(std::ostream&)>& contents);

/// Writes a file at the path that it is given, and returns the reason if it fails.
using FileWriter = std::function<std::string(const std::filesystem::path&)>;

/// The same as replaceFile, for a library that opens the file itself. After a stop request the
/// earlier file stays.
void replaceFileThrough(const std::filesystem::path& path, const FileWriter& writer,
                        const std::stop_token& stop);

/// Throws as replaceFile would at its start, and changes no file.
void checkFileWritable(const std::filesystem::path& path);

} // namespace graunt
