#include "import/identity.h"
#include "import/other_contents.h"
#include "import/populations.h"
#include "text.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <span>

namespace graunt {
namespace {

bool isUpper(char c) {
    return c >= 'A' && c <= 'Z';
}

std::vector<std::string> nameWords(std::string_view name) {
    for (auto dot = name.rfind('.'); dot != std::string_view::npos; dot = name.rfind('.')) {
        if (!isOneOf(lowered(name.substr(dot + 1)),
                     {"txt", "csv", "tsv", "tab", "dat", "prn", "xlsx", "xlsm", "gz", "zip"})) {
            break;
        }
        name = name.substr(0, dot);
    }
    std::string joined(name);
    for (const auto& [apart, together] : {std::pair{"m_x", "mx"},
                                          {"m(x)", "mx"},
                                          {"q_x", "qx"},
                                          {"mid_year", "midyear"},
                                          {"mid-year", "midyear"}}) {
        replaceAll(joined, apart, together);
    }
    return wordsOf(joined);
}

Statistic statisticOfWord(std::string_view lower) {
    if (isOneOf(lower, {"mx", "rate", "rates", "deathrates", "lt", "lifetable", "lifetables"}) ||
        lower.ends_with("ltper")) {
        return Statistic::Rates;
    }
    if (contains(lower, "death") || isOneOf(lower, {"dx", "dxt"})) {
        return Statistic::Deaths;
    }
    if (contains(lower, "exposure") || isOneOf(lower, {"exp", "expo", "expos", "ext", "midyear"})) {
        return Statistic::Exposures;
    }
    return isOneOf(lower, {"population", "population5", "pop"}) ? Statistic::PopulationCounts
                                                                : Statistic::Unknown;
}

/// The HMD's life tables are fltper, mltper and bltper.
std::optional<Sex> sexOfWord(std::string_view lower) {
    if (lower.size() == 6 && lower.ends_with("ltper")) {
        return parseSex(lower.substr(0, 1));
    }
    return isOneOf(lower, {"t", "b", "w", "all", "man"}) ? std::nullopt : parseSex(lower);
}

std::string_view otherContentsOf(std::string_view name, std::string_view lower) {
    // The HMD marks cohort files with a leading c, or with coh.
    if (lower == "cohort" || lower.ends_with("ltcoh") || contains(name, "cMx_") ||
        contains(name, "cExposures_")) {
        return contents::cohorts;
    }
    if (isOneOf(lower, {"births", "qx"})) {
        return lower == "qx" ? contents::probabilities : contents::births;
    }
    if (lower.starts_with("e0")) {
        return contents::lifeExpectancies;
    }
    return lower == "fertility" || lower == "asfr" ? contents::fertility : "";
}

bool isGrouping(std::string_view lower) {
    const auto sizes = split(lower, 'x');
    return sizes.size() == 2 && parseInteger(sizes[0]) && parseInteger(sizes[1]);
}

/// "SWEdeaths" leaves "SWE".
std::string withoutStatistic(std::string word) {
    const std::string lower = lowered(word);
    for (const std::string_view name : {"deathrates", "deaths", "death", "exposures", "exposure"}) {
        if (const auto at = lower.find(name); at != std::string::npos) {
            return word.erase(at, name.size());
        }
    }
    return statisticOfWord(lower) == Statistic::Unknown ? word : "";
}

bool isDefaultSheetName(std::string_view name) {
    const std::string lower = lowered(name);
    return isOneOf(trimmed(lower.substr(0, lower.find_first_of("0123456789"))),
                   {"sheet", "table", "data", "tabelle", "feuil", "hoja", "foglio", "blad"});
}

std::vector<std::string> distinguishingWords(const std::vector<std::string>& names) {
    for (const std::string& name : names) {
        std::vector<std::string> words = nameWords(name);
        std::ranges::transform(words, words.begin(), withoutStatistic);
        std::erase_if(words, [](const std::string& word) {
            const std::string lower = lowered(word);
            return isOneOf(lower, {"", "hmd", "lexis", "stats"}) || isGrouping(lower) ||
                   sexOfWord(lower);
        });
        if (!words.empty() && (contains(name, ".") || !isDefaultSheetName(name))) {
            return words;
        }
    }
    return {};
}

std::optional<Population> populationOfWords(std::span<const std::string> words, bool wholeName) {
    for (const std::string_view joint : {" ", "_"}) {
        const std::string name = fmt::format("{}", fmt::join(words, joint));
        auto population = hmdPopulation(name);
        // In lower case, "est" or "can" is more likely a word than a country.
        if (population &&
            (name.size() > 3 || (wholeName ? isUpper(name[0]) : name == population->code))) {
            return population;
        }
    }
    return std::nullopt;
}

/// South Australia is not Australia.
bool namesPart(std::string_view word) {
    const std::string lower = lowered(word);
    return isOneOf(
        lower.ends_with("ern") ? lower.substr(0, lower.size() - 3) : lower,
        {"north", "south", "east", "west", "central", "upper", "lower", "rural", "urban"});
}

std::optional<Population> populationAmong(const std::vector<std::string>& words) {
    // The longest run of words wins, so that Northern Ireland is not taken for Ireland.
    constexpr std::size_t longestName = 6;
    for (std::size_t length = std::min(words.size(), longestName); length > 0; --length) {
        for (std::size_t first = 0; first + length <= words.size(); ++first) {
            if (auto population = populationOfWords(std::span(words).subspan(first, length),
                                                    length == words.size())) {
                return first > 0 && namesPart(words[first - 1]) ? std::nullopt : population;
            }
        }
    }
    return std::nullopt;
}

Identity identifyByName(std::string_view name) {
    Identity identity;
    std::set<Statistic> statistics;
    std::set<Sex> sexes;
    for (const std::string& word : nameWords(name)) {
        const std::string lower = lowered(word);
        statistics.insert(statisticOfWord(lower));
        if (const auto sex = sexOfWord(lower)) {
            sexes.insert(*sex);
        }
        if (const std::string_view other = otherContentsOf(name, lower); !other.empty()) {
            identity.otherContents = other;
        }
        identity.hasPeriods |= isGrouping(lower) && !lower.ends_with("x1");
    }
    // "Total population, male deaths" and "death rates" each say one thing.
    statistics.erase(Statistic::Unknown);
    if (statistics.size() > 1) {
        statistics.erase(Statistic::PopulationCounts);
    }
    if (statistics.contains(Statistic::Rates) && contains(lowered(name), "rate")) {
        statistics.erase(Statistic::Deaths);
    }
    if (sexes.size() > 1) {
        sexes.erase(Sex::Total);
    }
    identity.statistic = statistics.size() == 1 ? *statistics.begin() : Statistic::Unknown;
    identity.sex = sexes.size() == 1 ? std::optional(*sexes.begin()) : std::nullopt;
    return identity;
}

} // namespace

Identity identifyByNames(const std::vector<std::string>& names) {
    Identity identity{.population = populationAmong(distinguishingWords(names))};
    for (const std::string& name : names) {
        const Identity said = identifyByName(name);
        if (identity.statistic == Statistic::Unknown && identity.otherContents.empty()) {
            identity.statistic = said.statistic;
            identity.otherContents = said.otherContents;
        }
        identity.sex = identity.sex ? identity.sex : said.sex;
        identity.hasPeriods |= said.hasPeriods;
    }
    return identity;
}

bool namesOnlyItsPopulation(const std::vector<std::string>& names) {
    std::vector<std::string> words = distinguishingWords(names);
    std::erase_if(words,
                  [](const std::string& word) { return std::ranges::all_of(word, isDigit); });
    return !words.empty() && populationOfWords(words, true);
}

std::string distinguishingName(const std::vector<std::string>& names) {
    return fmt::format("{}", fmt::join(distinguishingWords(names), " "));
}

} // namespace graunt
