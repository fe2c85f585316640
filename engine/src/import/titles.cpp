#include "import/identity.h"
#include "import/other_contents.h"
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
    {"deaths per person", Statistic::Rates},
    {"deaths", Statistic::Deaths},
    {"exposure", Statistic::Exposures},
    {"person-years", Statistic::Exposures},
    {"mid-year population", Statistic::Exposures},
    {"midyear population", Statistic::Exposures},
    {"average population", Statistic::Exposures},
    {"mean population", Statistic::Exposures},
    {"population size", Statistic::PopulationCounts},
    {"life expectanc", {}, contents::lifeExpectancies},
    {"births", {}, contents::births},
    {"probabilit", {}, contents::probabilities},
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
    const auto isCaption = [](std::string_view part) {
        const std::string lower = lowered(part);
        return parseSex(part) || lower.starts_with("table") || lower.starts_with("figure");
    };
    if (endsInComma && !before.empty() && !isCaption(before[0])) {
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

/// What the title rules out, whichever statistic it names.
std::string_view decisiveContents(std::string_view lower) {
    const auto says = [&](std::initializer_list<std::string_view> phrases) {
        return std::ranges::any_of(phrases, [&](auto phrase) { return contains(lower, phrase); });
    };
    if (says({"fertility"})) {
        return contents::fertility;
    }
    if (says({"(cohort", "cohort life table"})) {
        return contents::cohorts;
    }
    if (says({"life table"})) {
        return {};
    }
    if (says({"qx", "q(x)"}) && !says({"mx", "m(x)"})) {
        return contents::probabilities;
    }
    return says({"per 1000", "per 1,000", "per 1 000", "per 10", "per thousand", "in thousands",
                 "(thousands)", "(%)", "per cent"})
               ? contents::otherUnits
               : "";
}

} // namespace

Identity identifyByTitle(std::string_view title) {
    const std::string lower = lowered(title);
    if (const std::string_view other = decisiveContents(lower); !other.empty()) {
        return {.otherContents = std::string(other)};
    }
    const bool mentionsCohorts = contains(lower, "cohort") || contains(lower, "year of birth");
    const auto place = [&](const Sign& sign) { return lower.find(sign.words); };
    const Sign& first = *std::ranges::min_element(signs, {}, place);
    const std::size_t at = place(first);
    if (at == std::string::npos) {
        return {.sex = sexOf(title, title.size()), .mentionsCohorts = mentionsCohorts};
    }
    const bool namesBoth = first.statistic != Statistic::Rates && contains(lower, "deaths") &&
                           contains(lower, "exposure");
    return {.statistic = namesBoth ? Statistic::Unknown : first.statistic,
            .sex = sexOf(title, at),
            .population = populationOf(title, at),
            .otherContents = std::string(first.otherContents),
            .mentionsCohorts = mentionsCohorts,
            .hasPeriods = contains(lower, "x5") || contains(lower, "x10")};
}

std::string revisionIn(std::string_view title) {
    constexpr std::string_view sign = "last modified:";
    constexpr std::size_t longest = 30;
    const std::size_t at = lowered(title).find(sign);
    const std::string_view rest =
        at == std::string::npos ? "" : trimmed(title.substr(at + sign.size()));
    return std::string(
        trimmed(rest.substr(0, std::min(rest.find_first_of(";,\t\r\n\""), longest))));
}

} // namespace graunt
