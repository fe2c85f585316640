#pragma once

#include "files/replace_file.h"

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <string>
#include <vector>

namespace graunt {

/// Writes files under temporary names, and gives them their own only when all are complete. Each
/// step throws OutputError.
class StagedFiles {
public:
    /// Creates the folder if need be.
    explicit StagedFiles(std::filesystem::path folder);
    StagedFiles(const StagedFiles&) = delete;
    StagedFiles& operator=(const StagedFiles&) = delete;
    ~StagedFiles();

    void write(const std::string& name, const std::function<void(std::ostream&)>& contents);
    void writeThrough(const std::string& name, const FileWriter& writer);
    void commit();

private:
    [[noreturn]] void fail(const std::string& name, std::string_view reason) const;

    std::filesystem::path folder_;
    std::string suffix_;
    std::vector<std::string> names_;
};

} // namespace graunt
