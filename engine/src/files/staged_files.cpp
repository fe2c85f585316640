#include "files/staged_files.h"

#include "files/draft_names.h"
#include "text.h"

#include <graunt/error.h>

#include <fmt/format.h>

#include <cerrno>
#include <fstream>

namespace graunt {

namespace fs = std::filesystem;

StagedFiles::StagedFiles(fs::path folder) : folder_(std::move(folder)), suffix_(draftSuffix()) {
    std::error_code error;
    fs::create_directories(folder_, error);
    if (error) {
        throw OutputError(
            fmt::format("Cannot create the folder {}: {}.", toUtf8(folder_), error.message()));
    }
    removeAbandonedDrafts(folder_, [](const fs::path& name) {
        return name.extension() == ".csv" || name.extension() == ".json" ||
               name.extension() == ".xlsx";
    });
}

StagedFiles::~StagedFiles() {
    for (const std::string& name : names_) {
        std::error_code ignored;
        fs::remove(folder_ / (name + suffix_), ignored);
    }
}

void StagedFiles::write(const std::string& name,
                        const std::function<void(std::ostream&)>& contents) {
    std::error_code ignored;
    if (fs::is_directory(folder_ / name, ignored)) {
        fail(name, "a folder has that name");
    }
    names_.push_back(name);
    errno = 0;
    std::ofstream file(folder_ / (name + suffix_), std::ios::binary);
    contents(file);
    file.close();
    if (!file) {
        fail(name, errno != 0 ? std::generic_category().message(errno) : "the write failed");
    }
}

void StagedFiles::writeThrough(const std::string& name, const FileWriter& writer) {
    write(name, [](std::ostream&) {});
    if (const std::string reason = writer(folder_ / (name + suffix_)); !reason.empty()) {
        fail(name, reason);
    }
}

void StagedFiles::commit() {
    for (const std::string& name : names_) {
        std::error_code error;
        fs::rename(folder_ / (name + suffix_), folder_ / name, error);
        if (error) {
            fail(name, error.message());
        }
    }
}

void StagedFiles::fail(const std::string& name, std::string_view reason) const {
    throw OutputError(fmt::format("Cannot write {}: {}.", toUtf8(folder_ / name), reason));
}

} // namespace graunt
