#include "text.h"

#include <graunt/error.h>
#include <graunt/tables.h>

#include <fmt/format.h>

#include <algorithm>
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
    std::string name;
    std::function<Table(const Results&)> table;
};

constexpr std::string_view summaryName = "summary.json";

std::vector<ResultFile> tableFiles(const ResultChoice& choice) {
    std::vector<ResultFile> files{
        {"rates.csv", [&](const Results& r) { return ratesTable(r, choice.poissonNoise); }},
        {"parameters.csv", [](const Results& r) { return parametersTable(r.fit); }},
        {"parameter_forecasts.csv", parameterForecastsTable},
        {"residuals.csv", [](const Results& r) { return residualsTable(r.fit); }}};
    const auto addLifeFiles = [&](const std::string& prefix, std::optional<Range> cohorts,
                                  bool all) {
        for (const auto& [name, kind] : {std::pair{"life_expectancy.csv", LifeMeasure::Expectancy},
                                         {"age_at_death.csv", LifeMeasure::AgeAtDeath},
                                         {"lifespan_disparity.csv", LifeMeasure::Disparity},
                                         {"annuities.csv", LifeMeasure::Annuity}}) {
            if (all || kind == LifeMeasure::Expectancy) {
                files.push_back(
                    {prefix + name, [&choice, cohorts, measure = kind](const Results& r) {
                         return lifeMeasureTable(r, measure, cohorts, choice.life);
                     }});
            }
        }
        if (all) {
            files.push_back({prefix + "life_tables.csv",
                             [cohorts](const Results& r) { return lifeTablesTable(r, cohorts); }});
        }
    };
    addLifeFiles("", {}, choice.lifeTables);
    if (choice.cohorts) {
        addLifeFiles("cohort_", choice.cohorts, true);
    }
    return files;
}

} // namespace

std::vector<std::string> resultFileNames() {
    return chosenFileNames({});
}

std::vector<std::string> chosenFileNames(const ResultChoice& choice) {
    const std::vector<ResultFile> files = tableFiles(choice);
    std::vector<std::string> names(files.size());
    std::ranges::transform(files, names.begin(), &ResultFile::name);
    names.emplace_back(summaryName);
    return names;
}

void writeResults(const Results& results, const fs::path& folder, bool poissonNoise) {
    writeChosenResults(results, folder, {.poissonNoise = poissonNoise});
}

void writeChosenResults(const Results& results, const fs::path& folder,
                        const ResultChoice& choice) {
    std::error_code error;
    fs::create_directories(folder, error);
    if (error) {
        throw OutputError(
            fmt::format("Cannot create the folder {}: {}.", toUtf8(folder), error.message()));
    }
    StagedFiles files(folder);
    for (const ResultFile& file : tableFiles(choice)) {
        const Table table = file.table(results);
        if (choice.life.stop.stop_requested()) {
            return;
        }
        files.write(file.name, [&](std::ostream& out) { writeCsv(out, table); });
    }
    files.write(std::string(summaryName),
                [&](std::ostream& out) { out << summaryJson(results, choice.poissonNoise); });
    files.commit();
}

} // namespace graunt
