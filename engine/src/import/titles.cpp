#include "import/identity.h"
#include "import/populations.h"
#include "text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

namespace graunt {
namespace {

struct Sign {
    std::string_view words;
    Statistic statistic = Statistic::Unknown;
    std::string_view otherContents;
};

/// The earliest in a title decides; of two at one place, the first here.
constexpr auto signs = std::to_array<Sign>({
    {"life table", Statistic::Rates},
    {"death rate", Statistic::Rates},
    {"mortality rate", Statistic::Rates},
    {"deaths per ", Statistic::Rates},
    {"deaths", Statistic::Deaths},
    {"exposure", Statistic::Exposures},
    {"person-years", Statistic::Exposures},
    {"population size", Statistic::PopulationCounts},
    {"life expectanc", {}, "life expectancies"},
    {"births", {}, "births"},
    {"probabilit", {}, "probabilities of death, not rates"},
});

/// The cells of a line that a spreadsheet may have split.
std::vector<std::string> partsOf(std::string_view text) {
    std::string plain(text);
    std::ranges::replace_if(plain, [](char c) { return contains(";\t\"#", {&c, 1}); }, ',');
    std::vector<std::string> parts;
    for (const std::string_view part : split(plain, ',')) {
        parts.emplace_back(trimmed(part));
    }
    return parts;
}

/// The HMD writes "Sweden, Deaths (period 1x1)". `at` is where the statistic is named.
std::optional<Population> populationOf(std::string_view title, std::size_t at) {
    const std::size_t lineStart = title.rfind('\n', at) + 1;
    std::vector<std::string> before = partsOf(title.substr(lineStart, at - lineStart));
    const bool endsInComma = before.back().empty();
    std::erase(before, "");
    if (endsInComma && !before.empty() && !parseSex(before[0])) {
        return populationNamed(fmt::format("{}", fmt::join(before, ", ")));
    }
    for (const std::string& part : partsOf(title.substr(at, title.find('\n', at) - at))) {
        if (auto population = hmdPopulation(part)) {
            return population;
        }
    }
    return std::nullopt;
}

std::optional<Sex> sexOf(std::string_view title, std::size_t at) {
    std::set<Sex> named;
    const auto collect = [&](std::string_view text) {
        for (const std::string& word : wordsOf(text)) {
            // Not "Man", which is an island, nor "all", which may be of causes.
            if (const auto sex = parseSex(word); sex && (word.size() > 3 || word == "men")) {
                named.insert(*sex);
            }
        }
    };
    // Before the statistic, Total is part of a name: "France, Total Population".
    collect(title.substr(0, at));
    named.erase(Sex::Total);
    collect(title.substr(at));
    if (named.size() > 1) {
        named.erase(Sex::Total);
    }
    return named.size() == 1 ? std::optional(*named.begin()) : std::nullopt;
}

} // namespace

Identity identifyByTitle(std::string_view title) {
    const std::string lower = lowered(title);
    if (contains(lower, "fertility")) {
        return {.otherContents = "fertility data"};
    }
    if (contains(lower, "(cohort") || contains(lower, "cohort life table") ||
        contains(lower, "cohort death rate")) {
        return {.otherContents = "cohort data, by year of birth"};
    }
    const auto place = [&](const Sign& sign) { return lower.find(sign.words); };
    const Sign& first = *std::ranges::min_element(signs, {}, place);
    const std::size_t at = place(first);
    if (at == std::string::npos) {
        return {.sex = sexOf(title, title.size())};
    }
    const bool namesBoth = first.statistic != Statistic::Rates && contains(lower, "deaths") &&
                           contains(lower, "exposure");
    return {.statistic = namesBoth ? Statistic::Unknown : first.statistic,
            .sex = sexOf(title, at),
            .population = populationOf(title, at),
            .otherContents = std::string(first.otherContents),
            .hasPeriods = contains(lower, "x5") || contains(lower, "x10")};
}

} // namespace graunt
