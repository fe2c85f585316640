#include "commands.h"

#include <graunt/error.h>
#include <graunt/import.h>
#include <graunt/tables.h>

#include <fmt/format.h>

#include <chrono>
#include <iostream>

namespace graunt::cli {
namespace {

void printAll(std::string_view kind, const std::vector<std::string>& messages) {
    for (const std::string& message : messages) {
        std::cerr << kind << ": " << message << '\n';
    }
}

void checkStandardOutput() {
    if (!std::cout.flush()) {
        throw OutputError("Cannot write to standard output.");
    }
}

Dataset load(const Arguments& arguments) {
    std::vector<Source> sources;
    const auto add = [&](const std::vector<std::string>& paths, Statistic statistic) {
        for (const std::string& path : paths) {
            sources.push_back({path, statistic});
        }
    };
    add(arguments.paths, Statistic::Unknown);
    add(arguments.deaths, Statistic::Deaths);
    add(arguments.exposures, Statistic::Exposures);
    if (sources.empty() != arguments.sample) {
        throw InputError(arguments.sample
                             ? "Give either files or --sample, not both."
                             : "No data were given. Name a file or folder, or use --sample.");
    }
    Dataset data = arguments.sample ? sampleData() : importFiles(sources);
    printAll("notice", data.notices);
    return data;
}

template <typename Parser>
auto parseFlag(std::string_view flag, const std::string& text, Parser parse) {
    try {
        return parse(text);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", flag, error.what()));
    }
}

Selection selectionOf(const Arguments& arguments) {
    Selection selection{.populations = arguments.populations};
    for (const std::string& word : arguments.sexes) {
        const auto sex = parseSex(word);
        if (!sex) {
            throw InputError(fmt::format("--sex must be female, male or total, not '{}'.", word));
        }
        selection.sexes.push_back(*sex);
    }
    if (!arguments.ages.empty()) {
        selection.ages = parseFlag("--ages", arguments.ages, parseRange);
    }
    if (!arguments.years.empty()) {
        selection.years = parseFlag("--years", arguments.years, parseRange);
    }
    selection.excludedYears =
        parseFlag("--exclude-years", fmt::format("{}", fmt::join(arguments.excludedYears, ",")),
                  parseYearList);
    return selection;
}

/// A line a second at most, so that a quick fit prints none and a log stays short.
std::function<void(const Progress&)> progressPrinter() {
    using Clock = std::chrono::steady_clock;
    return [last = Clock::now()](const Progress& progress) mutable {
        if (Clock::now() - last >= std::chrono::seconds(1)) {
            last = Clock::now();
            std::cerr << fmt::format("{:3.0f}%  {}\n", 100 * progress.fraction, progress.stage);
        }
    };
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
        for (const OptionSpec& option : model.options) {
            const auto& when = option.appliesWhen;
            std::cout << fmt::format(
                "  {}={}  ({}{})\n      {}\n", option.key, toString(option.defaultValue),
                option.allowedValues(),
                when ? fmt::format("; with {}={}", when->key, toString(when->value)) : "",
                option.explanation);
        }
        std::cout << '\n';
    }
    checkStandardOutput();
}

void printData(const Arguments& arguments) {
    const Selection selection = selectionOf(arguments);
    const Dataset selected = select(load(arguments), selection);
    printAll("notice", selected.notices);

    if (!selection.excludedYears.empty()) {
        std::cerr << "notice: Excluded years are printed; they get no weight only in a fit.\n";
    }
    writeCsv(std::cout, dataTable(selected));
    checkStandardOutput();
}

void runFit(const Arguments& arguments) {
    const AnalysisSettings settings{selectionOf(arguments), parseModelSpec(arguments.model),
                                    arguments.forecast};
    validate(settings.forecast);
    const Results results = analyse(
        load(arguments), settings,
        {.seed = arguments.seed, .threads = arguments.threads, .progress = progressPrinter()});
    printAll("warning", results.warnings);
    writeResults(results, arguments.out, arguments.poissonNoise);
    std::cerr << fmt::format("Fitted {} to {} series in {:.3f} s. The results are in {}\n",
                             settings.model.id, results.fit.series.size(), results.fit.seconds,
                             arguments.out);
}

} // namespace graunt::cli
