#include "text.h"

#include <graunt/error.h>
#include <graunt/tables.h>

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <random>

namespace graunt {
namespace {

namespace fs = std::filesystem;

/// Writes files under temporary names, and gives them their own only when all are complete.
class StagedFiles {
public:
    explicit StagedFiles(fs::path folder)
        : folder_(std::move(folder)), suffix_(fmt::format(".{:08x}.part", std::random_device()())) {
    }
    StagedFiles(const StagedFiles&) = delete;
    StagedFiles& operator=(const StagedFiles&) = delete;

    ~StagedFiles() {
        for (const std::string& name : names_) {
            std::error_code ignored;
            fs::remove(folder_ / (name + suffix_), ignored);
        }
    }

    void write(const std::string& name, const std::function<void(std::ostream&)>& contents) {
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

    void commit() {
        for (const std::string& name : names_) {
            std::error_code error;
            fs::rename(folder_ / (name + suffix_), folder_ / name, error);
            if (error) {
                fail(name, error.message());
            }
        }
    }

private:
    [[noreturn]] void fail(const std::string& name, std::string_view reason) const {
        throw OutputError(fmt::format("Cannot write {}: {}.", toUtf8(folder_ / name), reason));
    }

    fs::path folder_;
    std::string suffix_;
    std::vector<std::string> names_;
};

struct ResultFile {
    const char* name;
    void (*write)(std::ostream&, const Results&, bool poissonNoise);
};

constexpr auto resultFiles = std::to_array<ResultFile>({
    {"rates.csv", [](std::ostream& out, const Results& results,
                     bool noise) { writeCsv(out, ratesTable(results, noise)); }},
    {"parameters.csv", [](std::ostream& out, const Results& results,
                          bool) { writeCsv(out, parametersTable(results.fit)); }},
    {"parameter_forecasts.csv", [](std::ostream& out, const Results& results,
                                   bool) { writeCsv(out, parameterForecastsTable(results)); }},
    {"residuals.csv", [](std::ostream& out, const Results& results,
                         bool) { writeCsv(out, residualsTable(results.fit)); }},
    {"summary.json", [](std::ostream& out, const Results& results,
                        bool noise) { out << summaryJson(results, noise); }},
});

} // namespace

std::vector<std::string> resultFileNames() {
    std::vector<std::string> names;
    names.reserve(resultFiles.size());
    for (const ResultFile& file : resultFiles) {
        names.emplace_back(file.name);
    }
    return names;
}

void writeResults(const Results& results, const fs::path& folder, bool poissonNoise) {
    std::error_code error;
    fs::create_directories(folder, error);
    if (error) {
        throw OutputError(
            fmt::format("Cannot create the folder {}: {}.", toUtf8(folder), error.message()));
    }
    StagedFiles files(folder);
    for (const ResultFile& file : resultFiles) {
        files.write(file.name, [&](std::ostream& out) { file.write(out, results, poissonNoise); });
    }
    files.commit();
}

} // namespace graunt
