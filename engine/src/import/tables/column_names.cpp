#include "import/tables/column_names.h"

#include "import/other_contents.h"
#include "text.h"

#include <fmt/format.h>

#include <array>

namespace graunt {
namespace {

Statistic statisticOfWord(std::string_view word) {
    if (isOneOf(word, {"rate", "rates", "mx", "mxt", "nmx", "deathrate", "mortality", "asmr"})) {
        return Statistic::Rates;
    }
    if (isOneOf(word, {"deaths", "death", "dx", "dxt", "d", "décès", "deces", "sterbefälle"})) {
        return Statistic::Deaths;
    }
    if (isOneOf(word, {"exposure", "exposures", "expo", "expos", "exp", "ex", "ext", "e", "etr",
                       "personyears", "pyrs", "py"})) {
        return Statistic::Exposures;
    }
    return word == "january" ? Statistic::PopulationCounts : Statistic::Unknown;
}

bool isFiller(std::string_view word) {
    return isOneOf(word, {"number", "of", "n", "count", "counts", "value", "values", "obs", "to",
                          "risk", "central", "sexes", "observed", "1", "mid", "year", "midyear"});
}

/// "Age last birthday" and "Cal. year", but not "Age to" or "Person years".
std::optional<KeyName> keyAmongWords(std::string_view name) {
    constexpr int lastResort = 3;
    const std::vector<std::string> words = wordsOf(lowered(name));
    if (words.size() < 2 || words.size() > 4) {
        return std::nullopt;
    }
    if (words[0] == "age" &&
        isOneOf(words[1], {"from", "lower", "min", "last", "at", "of", "in", "x", "band"})) {
        return KeyName{Role::Age, lastResort};
    }
    if (words[1] == "year" && words.size() == 2 &&
        isOneOf(words[0], {"cal", "reference", "ref", "registration", "data"})) {
        return KeyName{Role::Year, lastResort};
    }
    return std::nullopt;
}

} // namespace

std::string_view withoutFootnote(std::string_view name) {
    name = trimmed(name.substr(0, name.find_last_not_of("* ") + 1));
    const auto open = name.rfind('(');
    if (open == std::string_view::npos || open == 0 || !name.ends_with(')')) {
        return name;
    }
    const std::string mark = lowered(name.substr(open + 1, name.size() - open - 2));
    const bool isFootnote = (mark.size() == 1 && isDigit(mark[0])) ||
                            isOneOf(mark, {"p", "e", "r", "est.", "prov.", "provisional"});
    return isFootnote ? trimmed(name.substr(0, open)) : name;
}

std::string plainName(std::string_view name) {
    std::string plain = lowered(fmt::format("{}", fmt::join(wordsOf(name), "")));
    replaceAll(plain, "Â", "â");
    replaceAll(plain, "Å", "å");
    return plain;
}

std::optional<Quantity> parseQuantity(std::string_view name) {
    const Statistic whole = statisticOfWord(plainName(name));
    if (whole != Statistic::Unknown) {
        return Quantity{whole};
    }
    const std::vector<std::string> words = wordsOf(name);
    Quantity quantity;
    for (const std::string& word : words) {
        const std::string lower = lowered(word);
        if (const auto sex = parseSex(lower)) {
            // "Total male deaths" are the men's.
            quantity.sex = sex == Sex::Total && quantity.sex ? quantity.sex : sex;
        } else if (const Statistic said = statisticOfWord(lower); said != Statistic::Unknown) {
            quantity.statistic = quantity.statistic == Statistic::Rates ? Statistic::Rates : said;
        } else if (isOneOf(lower, {"population", "pop"})) {
            quantity.isPopulation = true;
        } else if (!isFiller(lower)) {
            return std::nullopt;
        }
    }
    return words.empty() || name == "1" ? std::nullopt : std::optional(quantity);
}

std::optional<KeyName> parseKeyName(std::string_view name) {
    const std::string plain = plainName(name);
    const auto among = [&](std::initializer_list<std::string_view> names) {
        return isOneOf(plain, names);
    };
    if (plain == "year" || plain == "age") {
        return KeyName{plain == "year" ? Role::Year : Role::Age, 0};
    }
    if (among({"years", "yr", "calendaryear", "yearofdeath", "period", "time", "timeperiod",
               "année", "annee", "jahr", "año", "anno", "ano", "år", "jaar"})) {
        return KeyName{Role::Year, 1};
    }
    if (among({"ages", "x", "ageyears", "ageinyears", "agegroup", "agegrp", "ageclass",
               "ageatdeath", "agestart", "âge", "alter", "edad", "età", "idade", "ålder", "alder",
               "leeftijd"})) {
        return KeyName{Role::Age, plain == "x" ? 2 : 1};
    }
    if (among({"sex", "gender", "sexe", "sexo", "sesso", "geschlecht", "kön"})) {
        return KeyName{Role::Sex, 0};
    }
    if (among({"cohort", "birthyear", "yearofbirth", "triangle", "lexis"})) {
        return KeyName{Role::Triangle, among({"triangle", "lexis"}) ? 0 : 1};
    }
    if (plain == "openinterval") {
        return KeyName{Role::OpenFlag, 0};
    }
    // From the narrowest to the widest, since a table of regions may name their country too.
    int rank = 0;
    for (const std::string_view known :
         {"popname", "region", "prefecture", "province", "state", "country", "countryname", "cntry",
          "countrycode", "iso3", "location", "geo", "pays", "population", "pop"}) {
        if (plain == known) {
            return KeyName{Role::Population, rank};
        }
        ++rank;
    }
    return keyAmongWords(name);
}

std::string_view otherContentsOfColumn(std::string_view plain) {
    if (isOneOf(plain, {"week", "month", "quarter"})) {
        return plain == "week" ? "weekly deaths, as in the HMD's short-term (STMF) series"
                               : "figures by month or quarter";
    }
    if (isOneOf(plain, {"asfr", "tfr", "births"})) {
        return plain == "births" ? contents::births : contents::fertility;
    }
    if (isOneOf(plain, {"qx", "nqx", "lx", "ax", "tx"})) {
        return "life-table columns, but not the death rates (mx)";
    }
    if (contains(plain, "%") || contains(plain, "‰") || contains(plain, "per1") ||
        contains(plain, "thousand") || contains(plain, "percent")) {
        return contents::otherUnits;
    }
    if (isOneOf(plain, {"e0", "ex", "lifeexpectancy"})) {
        return contents::lifeExpectancies;
    }
    return plain.starts_with("log") || plain.starts_with("ln") ? "logarithms" : "";
}

std::string standardName(const Column& column) {
    constexpr auto keys = std::to_array<std::string_view>(
        {"", "Year", "Age", "Sex", "PopName", "Measure", "Cohort", "OpenInterval"});
    constexpr auto statistics =
        std::to_array<std::string_view>({"", "Deaths", "Exposures", "Rates", "1 January count"});
    constexpr auto sexes = std::to_array<std::string_view>({"Female", "Male", "Total"});
    if (column.role != Role::Value) {
        return std::string(keys.at(static_cast<std::size_t>(column.role)));
    }
    if (column.year || column.age) {
        return column.name;
    }
    const auto& [statistic, sex, isPopulation] = column.quantity;
    const std::string name(
        trimmed(fmt::format("{} {}", sex ? sexes.at(static_cast<std::size_t>(*sex)) : "",
                            statistics.at(static_cast<std::size_t>(statistic)))));
    return name.empty() ? "Value" : name;
}

} // namespace graunt
