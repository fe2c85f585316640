#include "project_command.h"

#include "input.h"

#include <graunt/error.h>

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

namespace graunt::cli {
namespace {

void refit(const SavedProject& project, const SavedAnalysis& analysis, const Arguments& arguments) {
    const Results results = analyse(
        dataOf(project, analysis.choices.data), analysisSettingsOf(analysis.choices),
        {.seed = arguments.seed, .threads = arguments.threads, .progress = progressPrinter()});
    printAll("warning", results.warnings);
    if (analysis.results && !analysis.earlierChoices &&
        !std::ranges::equal(results.fit.series, analysis.results->fit.series, {},
                            &SeriesFit::logRate, &SeriesFit::logRate)) {
        printAll("notice", {"The fitted rates are not exactly the saved ones, as happens with "
                            "another seed, processor or release."});
    }
    ResultChoice tables = analysis.tables.value_or(tablesFor(results, project.view));
    tables.life.threads = arguments.threads;
    writeFit(results, tables, arguments.out);
}

void rerun(const SavedProject& project, const SavedAnalysis& analysis, const Arguments& arguments) {
    const Backtest plan =
        planBacktest(dataOf(project, analysis.choices.data), backtestSettingsOf(analysis.choices));
    runAndWrite(plan, referenceIn(plan, project.view), arguments);
}

} // namespace

void checkSaving(const Arguments& arguments) {
    if (arguments.seed > SavedChoices::largestSeed) {
        throw InputError(
            fmt::format("--save needs a seed of at most {}.", SavedChoices::largestSeed));
    }
    for (const std::string& path : arguments.paths) {
        if (std::error_code absent; std::filesystem::equivalent(path, arguments.save, absent)) {
            throw InputError(fmt::format("--save would replace {}, which holds the data.", path));
        }
    }
    checkReplaceable(arguments.save);
}

SavedProject projectOf(const Arguments& arguments, const Dataset& data, const Results& results,
                       const ResultChoice& tables) {
    const Selection selection = selectionOf(arguments);
    SavedProject project{
        .view = {.bands = {.poissonNoise = tables.poissonNoise}, .interest = tables.life.interest},
        .shown = 1};
    SavedAnalysis& analysis = project.analyses.emplace_back(
        SavedAnalysis{.choices = {.sexes = selection.sexes,
                                  .ages = selection.ages,
                                  .years = selection.years,
                                  .excludedYears = formatYearList(selection.excludedYears),
                                  .models = {parseModelSpec(arguments.model)},
                                  .forecast = arguments.forecast,
                                  .seed = static_cast<int>(arguments.seed)},
                      .results = std::make_shared<const Results>(results),
                      .tables = tables});
    for (const Population& population : Dataset{results.observed}.populations()) {
        const bool isTaken =
            std::ranges::count(project.data, population.name, &SavedData::name) > 0;
        analysis.choices.data.push_back(static_cast<int>(project.data.size()));
        SavedData& saved = project.data.emplace_back(SavedData{
            isTaken ? fmt::format("{} ({})", population.name, population.code) : population.name,
            select(data, {.populations = {population.code}}),
            originToday(sourcesOf(arguments), arguments.sample)});
        if (const auto own = data.noticesByPopulation.find(population.code);
            own != data.noticesByPopulation.end()) {
            saved.data.notices = own->second;
        }
    }
    return project;
}

void runProject(const Arguments& arguments) {
    const SavedProject project = loadProject(arguments.project, arguments.threads);
    if (project.analyses.empty()) {
        throw InputError(fmt::format("{} has no fit or comparison to run.", arguments.project));
    }
    checkWritable(arguments.out);
    std::vector<std::string> failed;
    for (const SavedAnalysis& analysis : project.analyses) {
        const std::string name = folderNameOf(analysis);
        Arguments own = arguments;
        own.seed = arguments.seedGiven ? arguments.seed : analysis.choices.seed;
        if (project.analyses.size() > 1) {
            own.out = (std::filesystem::path(arguments.out) / name).string();
        }
        std::cerr << "Running " << name << '\n';
        try {
            (analysis.isComparison ? rerun : refit)(project, analysis, own);
        } catch (const OutputError&) {
            throw;
        } catch (const Interrupted&) {
            throw;
        } catch (const std::runtime_error& error) {
            printAll("error", {error.what()});
            failed.push_back(name);
        }
    }
    if (!failed.empty()) {
        throw FitError(fmt::format("{} could not be computed.", fmt::join(failed, ", ")));
    }
}

} // namespace graunt::cli
