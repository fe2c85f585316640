#include "import/pair.h"

#include "import/checks.h"
#include "import/identity.h"
#include "import/regroup.h"
#include "text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace graunt {
namespace {

/// Whether each group of `part` is one of `whole`'s, so that nothing had to be added up.
bool keepsGroups(const Axis& part, const Axis& whole) {
    const auto first = whole.indexOf(part[0]);
    if (!first || *first + part.size() > whole.size()) {
        return false;
    }
    const Axis same = whole.slice(*first, part.size());
    return same.starts() == part.starts() && same.range() == part.range() &&
           (!part.isOpen() || *first + part.size() == whole.size());
}

/// Brings two tables to the same ages and years.
class Alignment {
public:
    Alignment(const CellTable& one, const CellTable& other, std::vector<std::string>& notices)
        : one_(one), other_(other), notices_(notices),
          rates_(one.statistic == Statistic::Rates     ? &one
                 : other.statistic == Statistic::Rates ? &other
                                                       : nullptr) {}

    Axis ages() const {
        // One file may have lost the plus sign of its open age.
        const bool sameEnd = one_.ages.starts().back() == other_.ages.starts().back() &&
                             one_.ages.range().last == other_.ages.range().last;
        const bool open = sameEnd && (one_.ages.isOpen() || other_.ages.isOpen());
        const auto opened = [&](const Axis& axis) {
            return Axis(axis.starts(), axis.range().last, open || axis.isOpen());
        };
        const Axis first = opened(one_.ages);
        const Axis second = opened(other_.ages);
        auto common = commonAxis(first, second);
        if (rates_ != nullptr && common && common->size() > 1 && common->isOpen() &&
            common->range().last < rates_->ages.range().last) {
            common = common->slice(0, common->size() - 1);
        }
        // Deaths that stop short may end in an open age that is not marked, or be cut off.
        const bool sameSpan = first[0] == second[0] && first.isOpen() == second.isOpen() &&
                              (first.isOpen() || first.range() == second.range());
        const std::string difference = differenceOf("have ages", first, second);
        if (!common || (rates_ == nullptr && !sameSpan)) {
            throw InputError(notAPair(one_, other_, difference + "."));
        }
        if (rates_ != nullptr && common->range() != rates_->ages.range()) {
            addOnce(notices_, fmt::format("In {} and {}, {}. Only ages {} are used.", one_.name,
                                          other_.name, difference, common->label()));
        }
        noteAddingUp(*common, &CellTable::ages, "age groups");
        return *common;
    }

    Axis years(bool vouchedFor) const {
        const auto common = commonAxis(one_.years, other_.years);
        const std::string difference = differenceOf("cover", one_.years, other_.years);
        if (!common) {
            throw InputError(notAPair(one_, other_, difference + "."));
        }
        // Where the tables do not name their population, the years are the only evidence.
        if (!vouchedFor && rates_ == nullptr && one_.years[0] != other_.years[0]) {
            throw AmbiguousInput(notAPair(one_, other_,
                                          difference +
                                              ". If they are for one population, name it "
                                              "in the import dialog or in both file names."));
        }
        const bool spareYear = other_.statistic == Statistic::PopulationCounts &&
                               common->range() == one_.years.range();
        if (one_.years.range() != other_.years.range() && !spareYear) {
            addOnce(notices_, fmt::format("In {} and {}, {}. Only {} is used; download both again "
                                          "if they come from different releases.",
                                          one_.name, other_.name, difference, common->label()));
        }
        noteAddingUp(*common, &CellTable::years, "periods");
        return *common;
    }

private:
    std::string differenceOf(std::string_view verb, const Axis& first, const Axis& second) const {
        const bool counts = other_.statistic == Statistic::PopulationCounts;
        return fmt::format(
            "the {} {} {} and the {} {}", toString(one_.statistic), verb, first.label(),
            toString(counts ? Statistic::Exposures : other_.statistic), second.label());
    }

    void noteAddingUp(const Axis& common, Axis CellTable::* axis, std::string_view groups) const {
        for (const auto& [table, partner] : {std::pair{&one_, &other_}, {&other_, &one_}}) {
            if (keepsGroups(common, table->*axis)) {
                continue;
            }
            if (table == rates_) {
                throw InputError(
                    notAPair(one_, other_,
                             fmt::format("the {} of {} are wider, and rates cannot be added up.",
                                         groups, partner->name)));
            }
            addOnce(notices_,
                    fmt::format("The {} in {} were added up to the coarser {} of {}.",
                                toString(table->statistic), table->name, groups, partner->name));
        }
    }

    const CellTable& one_;
    const CellTable& other_;
    std::vector<std::string>& notices_;
    const CellTable* rates_;
};

void turnRatesIntoDeaths(CellTable& rates, const CellTable& exposures,
                         std::vector<std::string>& notices) {
    std::ranges::transform(rates.values.values(), exposures.values.values(),
                           rates.values.values().begin(), std::multiplies{});
    addOnce(notices, fmt::format("The deaths are the rates in {} times the exposures from {}.",
                                 rates.name, exposures.name));
}

void turnRatesIntoExposures(const CellTable& deaths, CellTable& rates,
                            std::vector<std::string>& notices) {
    std::ranges::transform(
        deaths.values.values(), rates.values.values(), rates.values.values().begin(),
        [](double count, double rate) { return rate > 0 ? count / rate : missing; });
    addOnce(notices, fmt::format("The exposures are the deaths in {} over the rates in {}. A cell "
                                 "with no deaths then has none, and gets no weight; an exposures "
                                 "file is better.",
                                 deaths.name, rates.name));
}

Series seriesOfOne(Series series, const CellTable& table) {
    series.ages = table.ages;
    series.years = table.years;
    series.source = table.name;
    series.deaths = series.exposure = Grid(table.ages.size(), table.years.size());
    (table.statistic == Statistic::Rates ? series.givenRates : series.deaths) = table.values;
    return series;
}

} // namespace

Series joinPair(Series named, const CellTable& events, const CellTable* base, bool vouchedFor,
                std::vector<std::string>& notices) {
    for (const CellTable* table : {&events, base}) {
        if (table != nullptr && table->statistic == Statistic::Rates) {
            checkRates(*table);
        }
    }
    if (base == nullptr) {
        return seriesOfOne(std::move(named), events);
    }
    if (base->statistic == Statistic::PopulationCounts) {
        addOnce(notices, fmt::format("{} holds 1 January population counts, not exposures. Each "
                                     "exposure is the mean of two consecutive counts, which is "
                                     "rough for infants and the very old.",
                                     base->name));
    }
    const Alignment alignment(events, *base, notices);
    named.ages = alignment.ages();
    named.years = alignment.years(vouchedFor);
    CellTable deaths = regrouped(events, named.ages, named.years);
    CellTable exposures = regrouped(*base, named.ages, named.years);
    if (events.statistic == Statistic::Rates) {
        turnRatesIntoDeaths(deaths, exposures, notices);
    } else if (base->statistic == Statistic::Rates) {
        turnRatesIntoExposures(deaths, exposures, notices);
    }
    checkPair(deaths, exposures, named.label(), notices);
    if (!named.ages.isOpen() && endsInOpenAge(deaths, exposures)) {
        const int last = named.ages.range().last;
        named.ages = Axis(named.ages.starts(), last, true);
        addOnce(notices, fmt::format("{}: age {} was read as {}+, since it has more people than "
                                     "age {} and a far higher rate.",
                                     events.name, last, last, last - 1));
    }
    named.deaths = std::move(deaths.values);
    named.exposure = std::move(exposures.values);
    named.source =
        events.name == base->name ? events.name : fmt::format("{} and {}", events.name, base->name);
    return named;
}

} // namespace graunt
