#include "input.h"

#include <graunt/error.h>
#include <graunt/project.h>

#include <fmt/format.h>

#include <chrono>
#include <iostream>
#include <sstream>

namespace graunt::cli {
namespace {

template <typename Parser>
auto parseFlag(std::string_view flag, const std::string& text, Parser parse) {
    try {
        return parse(text);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", flag, error.what()));
    }
}

void addFlags(const Arguments& arguments, ImportRequest& request) {
    request.populations = arguments.populations;
    request.sources = sourcesOf(arguments);
    if (arguments.sexes.size() == 1) {
        request.sex = parseSex(arguments.sexes[0]);
    }
    std::istringstream names(arguments.columns.empty() ? "" : arguments.columns + ',');
    for (std::string name; std::getline(names >> std::ws, name, ',');) {
        request.columns.push_back(name);
    }
    if (!arguments.decimalMark.empty()) {
        request.decimalMark =
            arguments.decimalMark == "comma" ? DecimalMark::Comma : DecimalMark::Point;
    }
}

} // namespace

void printAll(std::string_view kind, const std::vector<std::string>& messages) {
    for (const std::string& message : messages) {
        std::cerr << kind << ": " << message << '\n';
    }
}

std::function<void(const Progress&)> progressPrinter() {
    using Clock = std::chrono::steady_clock;
    return [last = Clock::now()](const Progress& progress) mutable {
        if (Clock::now() - last >= std::chrono::seconds(1)) {
            last = Clock::now();
            std::cerr << fmt::format("{:3.0f}%  {}\n", 100 * progress.fraction, progress.stage);
        }
    };
}

std::vector<Source> sourcesOf(const Arguments& arguments) {
    std::vector<Source> sources;
    const auto add = [&](const std::vector<std::string>& paths, Statistic statistic) {
        for (const std::string& path : paths) {
            sources.push_back({path, statistic});
        }
    };
    add(arguments.paths, Statistic::Unknown);
    add(arguments.deaths, Statistic::Deaths);
    add(arguments.exposures, Statistic::Exposures);
    add(arguments.rates, Statistic::Rates);
    add(arguments.counts, Statistic::PopulationCounts);
    return sources;
}

Dataset load(const Arguments& arguments, ImportRequest request) {
    addFlags(arguments, request);
    if (request.sources.empty() != arguments.sample) {
        throw InputError(arguments.sample
                             ? "Give either files or --sample, not both."
                             : "No data were given. Name a file or folder, or use --sample.");
    }
    if (std::ranges::any_of(request.sources, isProjectFile, &Source::path)) {
        if (request.sources.size() > 1) {
            throw InputError("A project holds its own data. Give it without other files.");
        }
        return select(dataOf(loadProject(request.sources[0].path, arguments.threads)),
                      {.populations = arguments.populations});
    }
    Dataset data = arguments.sample ? sampleData() : importData(request);
    printAll("notice", data.notices);
    return data;
}

std::optional<Range> rangeOf(std::string_view flag, const std::string& text) {
    return text.empty() ? std::nullopt : std::optional(parseFlag(flag, text, parseRange));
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
    selection.ages = rangeOf("--ages", arguments.ages);
    selection.years = rangeOf("--years", arguments.years);
    selection.excludedYears =
        parseFlag("--exclude-years", fmt::format("{}", fmt::join(arguments.excludedYears, ",")),
                  parseYearList);
    return selection;
}

std::optional<Range> cohortsOf(const Arguments& arguments) {
    if (arguments.cohorts.empty()) {
        return std::nullopt;
    }
    constexpr int mostCohorts = 500;
    const Range cohorts = parseFlag("--cohorts", arguments.cohorts, parseRange);
    if (cohorts.first > cohorts.last || cohorts.last - cohorts.first >= mostCohorts) {
        throw InputError(fmt::format("--cohorts must be up to {} years of birth, as in 1950-1960.",
                                     mostCohorts));
    }
    return cohorts;
}

} // namespace graunt::cli
