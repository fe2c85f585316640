#include "files/staged_files.h"

#include <graunt/tables.h>

#include <algorithm>
#include <ostream>

namespace graunt {
namespace {

namespace fs = std::filesystem;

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
    if (choice.layers) {
        files.push_back({"layers.csv", [](const Results& r) { return layersTable(r.fit); }});
    }
    if (choice.posterior) {
        files.push_back({"posterior.csv", posteriorTable});
    }
    if (choice.draws) {
        files.push_back({"draws.csv", [](const Results& r) { return drawsTable(r.fit); }});
    }
    addLifeFiles("", {}, choice.lifeTables);
    if (choice.cohorts) {
        addLifeFiles("cohort_", choice.cohorts, true);
    }
    return files;
}

} // namespace

void checkWritable(const fs::path& folder) {
    StagedFiles(folder).write(std::string(summaryName), [](std::ostream& out) { out << '\n'; });
}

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
    StagedFiles files(folder);
    for (const ResultFile& file : tableFiles(choice)) {
        const Table table = file.table(results);
        if (choice.life.stop.stop_requested()) {
            return;
        }
        files.write(file.name, [&](std::ostream& out) { writeCsvAs(out, table, choice.csv); });
    }
    files.write(std::string(summaryName),
                [&](std::ostream& out) { out << summaryJson(results, choice.poissonNoise); });
    files.commit();
}

} // namespace graunt
