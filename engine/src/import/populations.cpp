#include "import/populations.h"

#include "text.h"

#include <array>

namespace graunt {
namespace {

struct KnownPopulation {
    std::string_view code;
    std::string_view name;
    /// Another way in which titles spell it.
    std::string_view alias;
};

constexpr auto hmdPopulations = std::to_array<KnownPopulation>({
    {"AUS", "Australia"},
    {"AUT", "Austria"},
    {"BEL", "Belgium"},
    {"BGR", "Bulgaria"},
    {"BLR", "Belarus"},
    {"CAN", "Canada"},
    {"CHE", "Switzerland"},
    {"CHL", "Chile"},
    {"CZE", "Czechia", "Czech Republic"},
    {"DEUTE", "East Germany"},
    {"DEUTNP", "Germany", "Germany, Total Population"},
    {"DEUTW", "West Germany"},
    {"DNK", "Denmark"},
    {"ESP", "Spain"},
    {"EST", "Estonia"},
    {"FIN", "Finland"},
    {"FRACNP", "France, Civilian Population"},
    {"FRATNP", "France", "France, Total Population"},
    {"GBR_NIR", "Northern Ireland"},
    {"GBR_NP", "United Kingdom", "U.K."},
    {"GBR_SCO", "Scotland"},
    {"GBRCENW", "England and Wales, Civilian Population",
     "England and Wales, Civilian National Population"},
    {"GBRTENW", "England and Wales", "England and Wales, Total Population"},
    {"GRC", "Greece"},
    {"HKG", "Hong Kong"},
    {"HRV", "Croatia"},
    {"HUN", "Hungary"},
    {"IRL", "Ireland"},
    {"ISL", "Iceland"},
    {"ISR", "Israel"},
    {"ITA", "Italy"},
    {"JPN", "Japan"},
    {"KOR", "Republic of Korea"},
    {"LTU", "Lithuania"},
    {"LUX", "Luxembourg"},
    {"LVA", "Latvia"},
    {"NLD", "Netherlands"},
    {"NOR", "Norway"},
    {"NZL_MA", "New Zealand, Maori", "New Zealand -- Maori"},
    {"NZL_NM", "New Zealand, Non-Maori", "New Zealand -- Non-Maori"},
    {"NZL_NP", "New Zealand", "New Zealand, Total Population"},
    {"POL", "Poland"},
    {"PRT", "Portugal"},
    {"RUS", "Russia"},
    {"SVK", "Slovakia"},
    {"SVN", "Slovenia"},
    {"SWE", "Sweden"},
    {"TWN", "Taiwan"},
    {"UKR", "Ukraine"},
    {"USA", "United States", "The United States of America"},
});

} // namespace

std::optional<Population> hmdPopulation(std::string_view codeOrName) {
    const std::string key = lowered(trimmed(codeOrName));
    for (const KnownPopulation& known : hmdPopulations) {
        if (!key.empty() && (key == lowered(known.code) || key == lowered(known.name) ||
                             key == lowered(known.alias))) {
            return Population{std::string(known.code), std::string(known.name)};
        }
    }
    return std::nullopt;
}

Population populationNamed(std::string_view name) {
    return hmdPopulation(name).value_or(Population{std::string(name), std::string(name)});
}

} // namespace graunt
