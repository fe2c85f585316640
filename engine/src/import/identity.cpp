#include "import/identity.h"

#include "import/populations.h"
#include "text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>

namespace graunt {
namespace {

struct Sign {
    std::string_view words;
    std::string_view contents;
};

/// Checked in order, since a title may match several.
constexpr auto titleSigns = std::to_array<Sign>({
    {"fertility", "fertility data"},
    {"(cohort", "cohort data"},
    {"lexis", "Lexis triangles"},
    {"life table", "life tables"},
    {"life expectancy", "life expectancies"},
    {"death rates", "death rates"},
    {"population size", "1 January population counts"},
    {"births", "births"},
});

constexpr auto nameSigns = std::to_array<Sign>({
    {"mx", "death rates"},
    {"rate", "death rates"},
    {"rates", "death rates"},
    {"cohort", "cohort data"},
    {"lexis", "Lexis triangles"},
    {"births", "births"},
});

bool isLower(char c) {
    return c >= 'a' && c <= 'z';
}

bool isUpper(char c) {
    return c >= 'A' && c <= 'Z';
}

/// The words of a name without its extension, split at punctuation and in camelCase.
std::vector<std::string> nameWords(std::string_view fileName) {
    const auto dot = fileName.rfind('.');
    if (dot != std::string_view::npos && fileName.size() - dot <= 4) {
        fileName = fileName.substr(0, dot);
    }
    std::vector<std::string> words(1);
    char previous = ' ';
    for (const char c : fileName) {
        const bool separates = contains("._- (),", {&c, 1});
        if (separates || (isLower(previous) && isUpper(c))) {
            words.emplace_back();
        }
        if (!separates) {
            words.back() += c;
        }
        previous = c;
    }
    std::erase(words, "");
    return words;
}

Statistic statisticOfWord(std::string_view word) {
    const std::string lower = lowered(word);
    if (contains(lower, "death") || lower == "dx") {
        return Statistic::Deaths;
    }
    if (contains(lower, "exposure") || lower == "exp" || lower == "expo" || lower == "expos") {
        return Statistic::Exposures;
    }
    return Statistic::Unknown;
}

/// "SWEdeaths" leaves "SWE".
std::string withoutStatistic(std::string word) {
    const std::string lower = lowered(word);
    for (const std::string_view name : {"deaths", "death", "exposures", "exposure"}) {
        if (const auto at = lower.find(name); at != std::string::npos) {
            return word.erase(at, name.size());
        }
    }
    return statisticOfWord(word) == Statistic::Unknown ? word : "";
}

/// The words that tell one population's files from another's.
std::vector<std::string> distinguishingWords(std::string_view fileName) {
    std::vector<std::string> words = nameWords(fileName);
    std::ranges::transform(words, words.begin(), withoutStatistic);
    std::erase_if(words, [](const std::string& word) {
        return word.empty() || word == "1x1" || lowered(word) == "hmd";
    });
    return words;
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

std::optional<Population> populationInName(std::string_view fileName) {
    const std::vector<std::string> words = distinguishingWords(fileName);
    if (words.empty()) {
        return std::nullopt;
    }
    // The longest run of words wins, so that Northern Ireland is not taken for Ireland.
    for (std::size_t length = words.size(); length > 0; --length) {
        for (std::size_t first = 0; first + length <= words.size(); ++first) {
            if (auto population = populationOfWords(std::span(words).subspan(first, length),
                                                    length == words.size())) {
                return population;
            }
        }
    }
    const std::string whole = fmt::format("{}", fmt::join(words, " "));
    return Population{whole, whole};
}

} // namespace

Identity identifyByTitle(std::string_view title) {
    const std::string lower = lowered(title);
    for (const Sign& sign : titleSigns) {
        if (contains(lower, sign.words)) {
            return {.otherContents = std::string(sign.contents)};
        }
    }
    const auto deaths = lower.find("deaths");
    const auto exposures = lower.find("exposure");
    if ((deaths == std::string::npos) == (exposures == std::string::npos)) {
        return {};
    }
    Identity identity{.statistic = deaths < exposures ? Statistic::Deaths : Statistic::Exposures};

    // The HMD writes "Sweden, Deaths (period 1x1)"; a spreadsheet may have split that into cells.
    std::string_view name = title.substr(0, std::min(deaths, exposures));
    name.remove_prefix(name.rfind('\n') + 1);
    std::vector<std::string_view> parts;
    std::string plain(name);
    std::ranges::replace_if(plain, [](char c) { return c == ';' || c == '\t' || c == '"'; }, ',');
    for (const std::string_view part : split(plain, ',')) {
        if (!trimmed(part).empty()) {
            parts.push_back(trimmed(part));
        }
    }
    if (!parts.empty() && trimmed(plain).ends_with(',')) {
        identity.population = populationNamed(fmt::format("{}", fmt::join(parts, ", ")));
    }
    return identity;
}

Identity identifyByName(std::string_view fileName) {
    Identity identity{.population = populationInName(fileName)};
    bool contradicts = false;
    const std::vector<std::string> words = nameWords(fileName);
    for (const std::string& word : words) {
        const auto* const sign = std::ranges::find(nameSigns, lowered(word), &Sign::words);
        if (sign != nameSigns.end()) {
            identity.otherContents = sign->contents;
        }
        if (const Statistic statistic = statisticOfWord(word); statistic != Statistic::Unknown) {
            contradicts |=
                identity.statistic != Statistic::Unknown && identity.statistic != statistic;
            identity.statistic = statistic;
        }
    }
    // The HMD marks cohort files with a leading c, as in cExposures_1x1.txt.
    if (contains(fileName, "cExposures_")) {
        identity.otherContents = "cohort data";
    }
    if (contradicts || !identity.otherContents.empty()) {
        identity.statistic = Statistic::Unknown;
    }
    return identity;
}

std::string pairingKey(std::string_view fileName) {
    return lowered(fmt::format("{}", fmt::join(distinguishingWords(fileName), " ")));
}

std::string_view toString(Statistic statistic) {
    return statistic == Statistic::Deaths ? "deaths" : "exposures";
}

} // namespace graunt
