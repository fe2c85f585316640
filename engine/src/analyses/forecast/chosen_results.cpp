#include "analyses/forecast/forecast_tables.h"
#include "files/staged_files.h"

#include <ostream>

// The forecast's tables for a caller that has bare Results, and says which files it wants.

namespace graunt {
namespace {

constexpr const char* summaryName = "summary.json";

std::vector<std::string> chosenTables(const ResultChoice& choice) {
    std::vector<std::string> names{"rates", "parameters", "parameter_forecasts", "residuals"};
    const auto addIf = [&](bool isWanted, const std::string& name) {
        if (isWanted) {
            names.push_back(name);
        }
    };
    addIf(choice.layers, "layers");
    addIf(choice.posterior, "posterior");
    addIf(choice.draws, "draws");
    constexpr std::array lifeNames{"life_expectancy", "age_at_death", "lifespan_disparity",
                                   "annuities", "life_tables"};
    for (const std::string name : lifeNames) {
        addIf(choice.lifeTables || name == lifeNames[0], name);
    }
    for (const std::string name : lifeNames) {
        addIf(choice.cohorts.has_value(), "cohort_" + name);
    }
    return names;
}

} // namespace

void checkWritable(const std::filesystem::path& folder) {
    StagedFiles(folder).write(summaryName, [](std::ostream& out) { out << '\n'; });
}

std::vector<std::string> resultFileNames() {
    return chosenFileNames({});
}

std::vector<std::string> chosenFileNames(const ResultChoice& choice) {
    std::vector<std::string> names = chosenTables(choice);
    for (std::string& name : names) {
        name += ".csv";
    }
    names.emplace_back(summaryName);
    return names;
}

void writeResults(const Results& results, const std::filesystem::path& folder, bool poissonNoise) {
    writeChosenResults(results, folder, {.poissonNoise = poissonNoise});
}

void writeChosenResults(const Results& results, const std::filesystem::path& folder,
                        const ResultChoice& choice) {
    Result result{.kind = "forecast"};
    setValue(result, results);
    StagedFiles files(folder);
    for (const std::string& name : chosenTables(choice)) {
        const Table table = tableOf(result, name, tableOptionsOf(choice),
                                    {.threads = choice.life.threads, .stop = choice.life.stop});
        if (choice.life.stop.stop_requested()) {
            return;
        }
        files.write(name + ".csv", [&](std::ostream& out) { writeCsvAs(out, table, choice.csv); });
    }
    files.write(summaryName,
                [&](std::ostream& out) { out << summaryJson(results, choice.poissonNoise); });
    files.commit();
}

} // namespace graunt
