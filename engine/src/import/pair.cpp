#include "import/pair.h"

#include "import/populations.h"
#include "text.h"

#include <graunt/error.h>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace graunt {
namespace {

[[noreturn]] void refusePair(const CountTable& deaths, const CountTable& exposures,
                             std::string_view reason) {
    throw InputError(
        fmt::format("{} and {} are not a pair: {}", deaths.name, exposures.name, reason));
}

/// From the title, else from the file's name if that names an HMD population.
std::optional<Population> statedPopulation(const CountTable& table) {
    if (table.title.population) {
        return table.title.population;
    }
    const auto named = identifyByName(table.name).population;
    return named ? hmdPopulation(named->code) : std::nullopt;
}

Population sharedPopulation(const CountTable& deaths, const CountTable& exposures) {
    const auto ofDeaths = statedPopulation(deaths);
    const auto ofExposures = statedPopulation(exposures);
    if (ofDeaths && ofExposures && lowered(ofDeaths->code) != lowered(ofExposures->code)) {
        refusePair(deaths, exposures,
                   fmt::format("the deaths are for {} and the exposures for {}.", ofDeaths->name,
                               ofExposures->name));
    }
    const Population unnamed{"Unnamed", "Unnamed"};
    return ofDeaths.value_or(
        ofExposures.value_or(identifyByName(deaths.name).population.value_or(unnamed)));
}

Range sharedYears(const CountTable& deaths, const CountTable& exposures,
                  std::vector<std::string>& notices) {
    const Range ofDeaths = deaths.years.range();
    const Range ofExposures = exposures.years.range();
    const Range both{std::max(ofDeaths.first, ofExposures.first),
                     std::min(ofDeaths.last, ofExposures.last)};
    if (ofDeaths == ofExposures) {
        return both;
    }
    const std::string difference = fmt::format("the deaths cover {} and the exposures {}",
                                               toString(ofDeaths), toString(ofExposures));
    // Without two titles, the years are the only evidence that the files belong together.
    if (both.first > both.last || !deaths.title.population || !exposures.title.population) {
        refusePair(deaths, exposures, difference + ".");
    }
    notices.push_back(fmt::format("In {} and {}, {}. Only {} is used; download both again if "
                                  "they come from different releases.",
                                  deaths.name, exposures.name, difference, toString(both)));
    return both;
}

Grid yearsOf(const CountTable& table, Sex sex, Range years) {
    const Grid& whole = table.counts.at(sex);
    Grid part(whole.ages(), years.last - years.first + 1);
    const auto skipped = static_cast<std::size_t>(years.first - table.years[0]) * whole.ages();
    std::ranges::copy(whole.values().subspan(skipped, part.values().size()), part.values().begin());
    return part;
}

/// Only the oldest ages can have rates near 1, so a high rate overall means the wrong numbers.
void checkRatesArePossible(const Series& series, const CountTable& deaths,
                           const CountTable& exposures) {
    double totalDeaths = 0;
    double totalExposure = 0;
    for (int year = 0; year < series.years.size(); ++year) {
        for (int age = 0; age < series.ages.size(); ++age) {
            if (!std::isnan(series.deaths(age, year) + series.exposure(age, year))) {
                totalDeaths += series.deaths(age, year);
                totalExposure += series.exposure(age, year);
            }
        }
    }
    if (totalDeaths > 0 && series.deaths.values().size() > 1 && series.deaths == series.exposure) {
        refusePair(deaths, exposures, "they hold the same numbers.");
    }
    if (series.ages[0] < 90 && totalDeaths > totalExposure) {
        refusePair(deaths, exposures,
                   "there are more deaths than person-years. The two look swapped.");
    }
    const auto belowTen = [](double value) { return !(value >= 10); };
    if (totalDeaths > 0 && totalDeaths < 1e-4 * totalExposure && series.ages.range().last >= 70 &&
        std::ranges::all_of(series.deaths.values(), belowTen)) {
        refusePair(deaths, exposures, "the first holds what look like death rates, not deaths.");
    }
}

/// Files with no title may be for two countries, and then only the numbers can tell.
void noteImplausibleRates(const Series& series, std::vector<std::string>& notices) {
    constexpr Range ages{80, 89};
    constexpr double lowest = 0.02;
    constexpr double highest = 0.5;
    double deaths = 0;
    double exposure = 0;
    for (int year = 0; year < series.years.size(); ++year) {
        for (int age = 0; age < series.ages.size(); ++age) {
            if (ages.contains(series.ages[age]) && series.hasWeight(age, year)) {
                deaths += series.deaths(age, year);
                exposure += series.exposure(age, year);
            }
        }
    }
    if (deaths > 100 && (deaths < lowest * exposure || deaths > highest * exposure)) {
        notices.push_back(
            fmt::format("{}: the death rate at ages {} is {:.2g}, where {} to {} is usual. "
                        "Check that the two files are for one population.",
                        series.label(), toString(ages), deaths / exposure, lowest, highest));
    }
}

void noteDeathsWithoutExposure(const Series& series, std::vector<std::string>& notices) {
    int count = 0;
    std::string first;
    for (int age = 0; age < series.ages.size(); ++age) {
        for (int year = 0; year < series.years.size(); ++year) {
            if (series.deaths(age, year) > 0 && series.exposure(age, year) == 0 && count++ == 0) {
                first = fmt::format("age {} in {}", series.ages.label(age), series.years[year]);
            }
        }
    }
    if (count > 0) {
        notices.push_back(fmt::format("{}: deaths with no exposure in {}, the youngest being {}. "
                                      "Such cells get no weight.",
                                      series.label(), counted(count, "cell"), first));
    }
}

} // namespace

Dataset joinPair(const CountTable& deaths, const CountTable& exposures) {
    Dataset pair{.notices = deaths.notices};
    pair.notices.insert(pair.notices.end(), exposures.notices.begin(), exposures.notices.end());
    const Population population = sharedPopulation(deaths, exposures);
    if (deaths.ages.range() != exposures.ages.range()) {
        refusePair(deaths, exposures,
                   fmt::format("the deaths have ages {} and the exposures {}.", deaths.ages.label(),
                               exposures.ages.label()));
    }
    const Range years = sharedYears(deaths, exposures, pair.notices);
    for (const auto& [sex, counts] : deaths.counts) {
        if (!exposures.counts.contains(sex)) {
            pair.notices.push_back(fmt::format("{} has no {} column, so that sex is left out.",
                                               exposures.name, toString(sex)));
            continue;
        }
        Series series{.population = population,
                      .sex = sex,
                      .ages = exposures.ages.isOpen() ? exposures.ages : deaths.ages,
                      .years = Axis(years),
                      .deaths = yearsOf(deaths, sex, years),
                      .exposure = yearsOf(exposures, sex, years),
                      .source = fmt::format("{} and {}", deaths.name, exposures.name)};
        checkRatesArePossible(series, deaths, exposures);
        noteImplausibleRates(series, pair.notices);
        noteDeathsWithoutExposure(series, pair.notices);
        pair.series.push_back(std::make_shared<const Series>(std::move(series)));
    }
    if (pair.series.empty()) {
        refusePair(deaths, exposures, "they have no sex in common.");
    }
    return pair;
}

} // namespace graunt
