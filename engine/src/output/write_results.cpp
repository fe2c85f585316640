#include "text.h"

#include <graunt/error.h>
#include <graunt/tables.h>

#include <fmt/format.h>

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

} // namespace

void writeResults(const Results& results, const fs::path& folder, bool poissonNoise) {
    std::error_code error;
    fs::create_directories(folder, error);
    if (error) {
        throw OutputError(
            fmt::format("Cannot create the folder {}: {}.", toUtf8(folder), error.message()));
    }
    StagedFiles files(folder);
    const auto writeTable = [&](const std::string& name, const Table& table) {
        files.write(name, [&](std::ostream& out) { writeCsv(out, table); });
    };
    writeTable("rates.csv", ratesTable(results, poissonNoise));
    writeTable("parameters.csv", parametersTable(results.fit));
    writeTable("parameter_forecasts.csv", parameterForecastsTable(results));
    writeTable("residuals.csv", residualsTable(results.fit));
    files.write("summary.json",
                [&](std::ostream& out) { out << summaryJson(results, poissonNoise); });
    files.commit();
}

} // namespace graunt
