#include "commands.h"

#include "input.h"
#include "project_command.h"

#include <graunt/error.h>
#include <graunt/tables.h>
#include <graunt/version.h>

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

namespace graunt::cli {
namespace {

void checkStandardOutput() {
    if (!std::cout.flush()) {
        throw OutputError("Cannot write to standard output.");
    }
}

void printTable(const Table& table, const Selection& selection) {
    if (!selection.excludedYears.empty()) {
        std::cerr << "notice: Excluded years are printed; they get no weight only in a fit.\n";
    }
    writeCsv(std::cout, table);
    checkStandardOutput();
}

ResultChoice resultChoiceOf(const Arguments& arguments) {
    validateInterest(arguments.interest);
    return {.poissonNoise = arguments.poissonNoise,
            // Annuities are all that an interest rate is for.
            .lifeTables = arguments.lifeTables ||
                          (arguments.interest != defaultInterest && arguments.cohorts.empty()),
            .cohorts = cohortsOf(arguments),
            .life = {.interest = arguments.interest, .threads = arguments.threads}};
}

/// It leaves no new folder behind, as the fit may yet be refused.
void checkCouldWrite(const std::filesystem::path& folder) {
    std::error_code ignored;
    const bool isNew = !std::filesystem::exists(folder, ignored);
    checkWritable(folder);
    if (isNew) {
        std::filesystem::remove(folder, ignored);
    }
}

void noteLimitsOfLifeTables(const Results& results, const std::optional<Range>& cohorts) {
    for (int series = 0; series < std::ssize(results.fit.series); ++series) {
        const Series& data = *results.fit.series[series].data;
        printAll("notice", lifeTableNotices(data, {}));
        if (const auto reason = whyNoLifeTable(data)) {
            printAll("notice", {*reason});
        } else if (cohorts) {
            std::vector<int> born = Axis(*cohorts).starts();
            const auto tables = estimateLifeTables(results, series, LifeBasis::Cohort, born);
            std::erase_if(born,
                          [&](int year) { return tables[year - cohorts->first].gap.empty(); });
            if (!born.empty()) {
                printAll(
                    "notice",
                    {fmt::format("{} has no whole life table for those born in {}: part of their "
                                 "life lies in a gap, or outside the data and the forecast.",
                                 data.label(), formatYearList(born))});
            }
        }
    }
}

} // namespace

void listModels(const Arguments& arguments) {
    if (arguments.json) {
        std::cout << modelsJson();
        checkStandardOutput();
        return;
    }
    for (const ModelInfo& model : models()) {
        std::cout << fmt::format("{}: {}\n  {}\n  {}\n\n", model.id, model.title, model.summary,
                                 model.citation);
        if (!model.recommendation.empty()) {
            std::cout << fmt::format("  Recommended for forecasting. {}\n\n", model.recommendation);
        }
        for (const OptionSpec& option : model.options) {
            const auto& when = option.appliesWhen;
            std::cout << fmt::format("  {}={}  ({}{})\n      {}\n", option.key,
                                     toString(option.defaultValue), option.allowedValues(),
                                     when ? fmt::format("; {} {}={}",
                                                        when->negated ? "unless" : "with",
                                                        when->key, toString(when->value))
                                          : "",
                                     option.explanation);
        }
        std::cout << '\n';
    }
    checkStandardOutput();
}

void describeSystem(const Arguments& /*arguments*/) {
    std::cout << fmt::format("release: {}\nproject format: {}\nvector instructions: {}\n",
                             version(), projectFormat, vectorInstructions());
    checkStandardOutput();
}

void printData(const Arguments& arguments) {
    const Selection selection = selectionOf(arguments);
    const Dataset selected = select(load(arguments, {.allowLoneDeaths = true}), selection);
    printAll("notice", selected.notices);
    printTable(dataTable(selected), selection);
}

void printLifeTables(const Arguments& arguments) {
    const LifeTableChoice choice{selectionOf(arguments), arguments.abridged};
    std::vector<std::string> notices;
    const Table table = periodLifeTablesTable(load(arguments), choice, notices);
    printAll("notice", notices);
    printTable(table, choice.selection);
}

void runFit(const Arguments& arguments) {
    const AnalysisSettings settings{selectionOf(arguments), parseModelSpec(arguments.model),
                                    arguments.forecast};
    validate(settings.forecast);
    ResultChoice choice = resultChoiceOf(arguments);
    if (!arguments.save.empty()) {
        checkSaving(arguments);
    }
    const Dataset data = load(arguments, {.preferPlainPairs = true});
    checkCouldWrite(arguments.out);
    const Results results = analyse(
        data, settings,
        {.seed = arguments.seed, .threads = arguments.threads, .progress = progressPrinter()});
    printAll("warning", results.warnings);
    const auto withCounts = std::ranges::count_if(results.observed, &Series::hasCounts);
    if (choice.poissonNoise && withCounts < std::ssize(results.observed)) {
        printAll("warning",
                 {"--poisson-noise has no effect on rates alone, which have no exposures."});
        choice.poissonNoise = withCounts > 0;
    }
    choice.layers = !results.fit.series.front().layers.empty();
    choice.posterior = results.fit.series.front().posterior != nullptr;
    choice.draws = arguments.draws && choice.posterior;
    if (choice.draws != arguments.draws) {
        printAll("warning", {"--draws has no effect on a model that is not fitted by sampling."});
    }
    if (!arguments.save.empty()) {
        saveProject(projectOf(arguments, data, results, choice), arguments.save);
    }
    writeFit(results, choice, arguments.out);
}

void writeFit(const Results& results, const ResultChoice& choice, const std::string& folder) {
    noteLimitsOfLifeTables(results, choice.cohorts);
    writeChosenResults(results, folder, choice);
    std::cerr << fmt::format("Fitted {} to {} series in {:.3f} s. The results are in {}\n",
                             results.fit.model.id, results.fit.series.size(), results.fit.seconds,
                             folder);
}

} // namespace graunt::cli
