#include "import/plan.h"

#include "import/identity.h"
#include "text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace graunt {
namespace {

using Kind = Problem::Kind;

const std::string& nameOf(const Offer* offer) {
    return offer->entry->document.name;
}

/// Lower is better. The second half says how near it lies, and so which of two copies to take.
auto rankOf(const Offer& offer, const Offer* partner) {
    const Entry& entry = *offer.entry;
    const Entry& other = partner != nullptr ? *partner->entry : entry;
    return std::pair(std::tuple(entry.document.optional, entry.coarseness != other.coarseness,
                                entry.coarseness, entry.layout.columns.isLifeTable),
                     std::tuple(&entry != &other, !offer.populationIsStated,
                                !haveOneName(entry, other), placeOf(entry) != placeOf(other),
                                entry.document.names.size(), entry.document.name.ends_with(".gz")));
}

class Planner {
public:
    Planner(const Group& group, const ImportRequest& request)
        : group_(group), request_(request), plan_{.population = group.population} {}

    PopulationPlan run() {
        plan_.optional = std::ranges::none_of(
            group_.offers, [](const Offer* offer) { return offer->entry->document.chosen; });
        plan_.problem = group_.problem;
        assignSexes();
        for (const Sex sex : std::array{Sex::Female, Sex::Male, Sex::Total}) {
            addRecipe(sex);
        }
        if (plan_.recipes.empty()) {
            explainMissingPartner();
        }
        if (plan_.problem) {
            plan_.recipes.clear();
            return plan_;
        }
        takeStatedPopulation();
        noteDoubtsOfIdentity();
        noteUnused();
        return plan_;
    }

private:
    void fail(Kind kind, std::string message, std::vector<const Entry*> atFault) {
        if (!plan_.problem) {
            plan_.problem = {kind, std::move(message)};
            plan_.atFault = std::move(atFault);
        }
    }

    /// That of its partners, if they all have the same one and no table of its own kind does.
    std::optional<Sex> sexOfPartners(const Offer& offer) const {
        std::set<Sex> sexes;
        for (const Offer* other : group_.offers) {
            if (other->sex && isEvents(other->statistic) == isEvents(offer.statistic)) {
                return std::nullopt;
            }
            if (other->sex) {
                sexes.insert(*other->sex);
            }
        }
        return sexes.size() == 1 ? std::optional(*sexes.begin()) : std::nullopt;
    }

    void assignSexes() {
        for (const Offer* offer : group_.offers) {
            std::optional<Sex> sex = offer->sex ? offer->sex : request_.sex;
            if (const auto shared = sex ? std::nullopt : sexOfPartners(*offer)) {
                sex = shared;
                addOnce(plan_.notices,
                        fmt::format("{} names no sex, and was taken for {}, as its partner is.",
                                    nameOf(offer), toString(*shared)));
            }
            if (sex) {
                bySex_[*sex].push_back(offer);
            } else if (sexless_ == nullptr || !offer->entry->document.optional) {
                sexless_ = offer;
            }
        }
        if (sexless_ != nullptr && !sexless_->entry->document.optional) {
            askForSex();
        }
    }

    void askForSex() {
        fail(Kind::Ambiguous,
             fmt::format("Nothing in {} says which sex it is for. Choose it in the import dialog, "
                         "or give one --sex.",
                         nameOf(sexless_)),
             {sexless_->entry});
    }

    /// Null if there is none. Only a table that will be `used` may not have an equal.
    const Offer* best(Sex sex, Statistic statistic, const Offer* partner, bool used = false) {
        std::vector<const Offer*> offers = bySex_[sex];
        std::erase_if(offers, [&](const Offer* offer) { return offer->statistic != statistic; });
        const auto rank = [&](const Offer* offer) { return rankOf(*offer, partner); };
        std::ranges::stable_sort(offers, {}, rank);
        if (used && offers.size() > 1 && rank(offers[0]).first == rank(offers[1]).first) {
            const bool bothChosen = !offers[1]->entry->document.optional;
            if (bothChosen || rank(offers[0]) == rank(offers[1])) {
                fail(
                    Kind::Ambiguous,
                    fmt::format("The {} of {} are given twice: in {}, and in {}. Open one of them.",
                                toString(statistic), plan_.population.name, nameOf(offers[0]),
                                nameOf(offers[1])),
                    {offers[0]->entry, offers[1]->entry});
            } else if (!offers[1]->entry->isNeighbour) {
                addOnce(plan_.notices, fmt::format("{} was read, and {} passed over.",
                                                   nameOf(offers[0]), nameOf(offers[1])));
            }
        }
        return offers.empty() ? nullptr : offers[0];
    }

    void addRecipe(Sex sex) {
        using enum Statistic;
        for (const auto& [events, base] : {std::pair{Deaths, Exposures},
                                           {Deaths, PopulationCounts},
                                           {Rates, Exposures},
                                           {Rates, PopulationCounts},
                                           {Deaths, Rates}}) {
            const Offer* partner = best(sex, base, nullptr);
            if (partner != nullptr && best(sex, events, nullptr) != nullptr) {
                const Offer* first =
                    best(sex, events, partner->entry->document.chosen ? partner : nullptr, true);
                plan_.recipes.push_back({sex, first, best(sex, base, first, true)});
                return;
            }
        }
        if (const Offer* rates = best(sex, Rates, nullptr, true)) {
            plan_.recipes.push_back({sex, rates});
        } else if (const Offer* deaths = best(sex, Deaths, nullptr)) {
            if (group_.hasBase()) {
                plan_.notices.push_back(fmt::format("There are no {} exposures to go with {}, so "
                                                    "that sex is left out.",
                                                    toString(sex), nameOf(deaths)));
            } else if (request_.allowLoneDeaths && !plan_.optional) {
                plan_.recipes.push_back({sex, best(sex, Deaths, nullptr, true)});
                addOnce(plan_.notices, lackOfPartner(*deaths) + " Rates and models need both.");
            }
        }
    }

    static std::string lackOfPartner(const Offer& offer) {
        const std::string who = offer.key.population.empty() ? "" : " for " + offer.population.name;
        return fmt::format("{} holds {}{}{}, but there is no matching {} file beside it.",
                           nameOf(&offer), toString(offer.statistic), who,
                           offer.statistic == Statistic::PopulationCounts ? ", not exposures" : "",
                           isEvents(offer.statistic) ? "exposures" : "deaths");
    }

    void explainMissingPartner() {
        const Offer& first = *group_.offers[0];
        const auto partner = std::ranges::find_if(group_.offers, [&](const Offer* offer) {
            return isEvents(offer->statistic) != isEvents(first.statistic);
        });
        if (sexless_ != nullptr) {
            askForSex();
        } else if (partner != group_.offers.end()) {
            fail(Kind::Ambiguous,
                 fmt::format("{} and {} are not a pair: they have no sex in common.",
                             nameOf(&first), nameOf(*partner)),
                 {first.entry, (*partner)->entry});
        } else {
            fail(Kind::Broken,
                 lackOfPartner(first) +
                     (first.entry->assumptions.empty() ? ""
                                                       : ' ' + first.entry->assumptions.back()) +
                     (plan_.optional ? "" : " Put the two in one folder, or choose both."),
                 {first.entry});
        }
    }

    static bool isSureOfPopulation(const Offer* offer) {
        return offer != nullptr && offer->populationIsStated && !offer->entry->populationIsLoose;
    }

    /// A partner found beside an untitled file may be the first to name the population.
    void takeStatedPopulation() {
        const Recipe& first = plan_.recipes.front();
        for (const Offer* offer : {first.base, first.events}) {
            if (isSureOfPopulation(offer)) {
                plan_.population = offer->population;
            }
        }
    }

    void noteDoubtsOfIdentity() {
        for (const auto& [sex, events, base] : plan_.recipes) {
            const Entry& entry = *events->entry;
            if (isSureOfPopulation(events) || isSureOfPopulation(base)) {
                continue;
            }
            if (base != nullptr && !haveOneName(entry, *base->entry)) {
                addOnce(plan_.notices,
                        fmt::format(
                            "{} and {} were taken for one population, though their names differ.",
                            nameOf(events), nameOf(base)));
            } else if (entry.populationIsLoose && events->population == plan_.population) {
                addOnce(plan_.notices, fmt::format("{} was taken for the whole of {}, by its name.",
                                                   nameOf(events), plan_.population.name));
            }
        }
    }

    void noteUnused() {
        const std::vector<const Offer*> used = plan_.offers();
        for (const Offer* offer : group_.offers) {
            if (std::ranges::count(used, offer->entry, &Offer::entry) > 0) {
                for (const std::string& assumption : offer->entry->assumptions) {
                    addOnce(plan_.notices, assumption);
                }
            } else if (!offer->entry->document.optional ||
                       (offer == sexless_ && !offer->entry->isNeighbour)) {
                addOnce(plan_.notices,
                        fmt::format("{} was passed over: {}.", nameOf(offer),
                                    offer == sexless_ ? "nothing says which sex it is for"
                                                      : "the other files give as much or more"));
            }
        }
    }

    const Group& group_;
    const ImportRequest& request_;
    PopulationPlan plan_;
    std::map<Sex, std::vector<const Offer*>> bySex_;
    const Offer* sexless_ = nullptr;
};

/// For sources that offer nothing: the problem of the table that came nearest.
Problem explainEmptiness(const Catalogue& catalogue, const ImportRequest& request) {
    const auto& entries = catalogue.entries();
    const auto nearest = std::ranges::max_element(entries, {}, [](const Entry& entry) {
        return entry.leftOut ? Kind::None : entry.problem.kind;
    });
    if (nearest != entries.end() && !nearest->leftOut &&
        (nearest->problem.kind != Kind::Foreign || nearest->document.chosen ||
         entries.size() == 1)) {
        return nearest->problem;
    }
    if (request.sources.empty()) {
        return {Kind::Broken, "No file was given."};
    }
    return {Kind::Broken, fmt::format("{} holds no deaths, exposures or death rates. {}",
                                      toUtf8(request.sources[0].path), whatToOpen())};
}

} // namespace

std::vector<const Offer*> PopulationPlan::offers() const {
    std::vector<const Offer*> used;
    for (const Recipe& recipe : recipes) {
        used.push_back(recipe.events);
        if (recipe.base != nullptr) {
            used.push_back(recipe.base);
        }
    }
    return used;
}

ImportPlan planImport(Catalogue& catalogue, const ImportRequest& request,
                      const ImportBudget& budget) {
    ImportPlan plan;
    for (const Entry& entry : catalogue.entries()) {
        if (!entry.problem || entry.leftOut) {
            continue;
        }
        if (!entry.document.optional && !plan.problem) {
            plan.problem = entry.problem;
        } else if (entry.problem.kind != Kind::Foreign) {
            plan.notices.push_back(entry.problem.message + " It was passed over.");
        }
    }
    std::set<std::string> codes;
    for (const Group& group : groupByPopulation(catalogue, budget)) {
        PopulationPlan& added = plan.populations.emplace_back(Planner(group, request).run());
        if (!codes.insert(lowered(added.population.code)).second) {
            added.problem = {Kind::Ambiguous,
                             fmt::format("{} is given twice, the second time in {}. Open one pair.",
                                         added.population.name, nameOf(group.offers[0]))};
            added.recipes.clear();
        }
    }
    if (plan.populations.empty() && !plan.problem) {
        plan.problem = explainEmptiness(catalogue, request);
    }
    return plan;
}

} // namespace graunt
