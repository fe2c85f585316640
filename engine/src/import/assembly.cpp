#include "import/assembly.h"

#include "data/selection.h"
#include "import/checks.h"
#include "import/identity.h"
#include "import/pair.h"
#include "text.h"

#include <fmt/format.h>

#include <algorithm>

namespace graunt {
namespace {

struct Reading {
    CellTable table;
    Problem problem;
};

using Readings = std::map<const Offer*, Reading>;

void readEntry(const Entry& entry, const std::vector<const Offer*>& offers, Stream& stream,
               ImportBudget& budget, Readings& readings) {
    std::vector<SeriesKey> keys(offers.size());
    std::ranges::transform(offers, keys.begin(), &Offer::key);
    TableRecords records;
    Problem ofAll;
    try {
        stream = entry.document.open();
        records = readRecords(*stream, entry, keys, budget);
    } catch (const InputError& error) {
        ofAll = Problem::of(error);
    }
    for (const Offer* offer : offers) {
        Reading& reading = readings[offer];
        reading.problem = ofAll;
        try {
            if (!ofAll) {
                reading.table = tabulate(
                    records.series.extract(offer->key).mapped(),
                    {entry.document.name, offer->statistic, entry.hasPeriods, records.lastRowLine},
                    budget);
                reading.table.notices.insert(reading.table.notices.end(), records.notices.begin(),
                                             records.notices.end());
            }
        } catch (const InputError& error) {
            reading.problem = Problem::of(error);
        }
    }
}

/// Each document is read once, for all the populations that need it.
Readings readAll(const std::vector<const PopulationPlan*>& plans, const Catalogue& catalogue,
                 ImportBudget& budget) {
    std::map<const Entry*, std::set<const Offer*>> needed;
    for (const PopulationPlan* plan : plans) {
        for (const Offer* offer : plan->offers()) {
            needed[offer->entry].insert(offer);
        }
    }
    Readings readings;
    Stream stream;
    for (const Entry& entry : catalogue.entries()) {
        if (const auto found = needed.find(&entry); found != needed.end()) {
            readEntry(entry, {found->second.begin(), found->second.end()}, stream, budget,
                      readings);
        }
    }
    return readings;
}

void checkSexesAddUp(const PopulationPlan& plan, const Readings& readings,
                     std::vector<std::string>& notices) {
    if (plan.recipes.size() < 3) {
        return;
    }
    for (const auto role : {&Recipe::events, &Recipe::base}) {
        const auto isCount = [&](const Recipe& recipe) {
            return recipe.*role != nullptr && (recipe.*role)->statistic != Statistic::Rates;
        };
        if (std::ranges::all_of(plan.recipes, isCount)) {
            const auto table = [&](int sex) -> const CellTable& {
                return readings.at(plan.recipes[sex].*role).table;
            };
            checkTotals(table(0), table(1), table(2), notices);
        }
    }
}

Dataset joinPopulation(const PopulationPlan& plan, const Readings& readings) {
    if (plan.problem) {
        plan.problem.raise();
    }
    Dataset data{.notices = plan.notices};
    const auto tableOf = [&](const Offer* offer) -> const CellTable& {
        const Reading& reading = readings.at(offer);
        if (reading.problem) {
            reading.problem.raise();
        }
        for (const std::string& notice : reading.table.notices) {
            addOnce(data.notices, notice);
        }
        return reading.table;
    };
    std::string empty;
    for (const auto& [sex, eventsOffer, baseOffer] : plan.recipes) {
        const CellTable& events = tableOf(eventsOffer);
        const CellTable* base = baseOffer != nullptr ? &tableOf(baseOffer) : nullptr;
        if (!events.hasNumbers()) {
            empty = events.name;
        } else if (base != nullptr && !base->hasNumbers()) {
            empty = base->name;
            data.notices.push_back(fmt::format("{} has no {} numbers, so that sex is left out.",
                                               empty, toString(sex)));
        } else {
            const bool vouchedFor =
                base != nullptr &&
                (eventsOffer->entry == baseOffer->entry ||
                 (eventsOffer->populationIsStated && baseOffer->populationIsStated));
            data.series.push_back(std::make_shared<const Series>(
                joinPair({.population = plan.population,
                          .sex = sex,
                          .revised = revisionIn(eventsOffer->entry->layout.title)},
                         events, base, vouchedFor, data.notices)));
        }
    }
    if (data.series.empty()) {
        throw InputError(fmt::format("{} holds no numbers: every value is missing.", empty));
    }
    checkSexesAddUp(plan, readings, data.notices);
    return data;
}

void release(const PopulationPlan& plan, Readings& readings) {
    for (const Offer* offer : plan.offers()) {
        // A table found beside the chosen files may serve another population too.
        if (!offer->entry->isNeighbour) {
            readings.erase(offer);
        }
    }
}

bool mayBePassedOver(const PopulationPlan& plan, const ImportRequest& request) {
    return plan.optional && request.populations.empty();
}

bool isPlainPairOfFolder(const PopulationPlan* plan) {
    const auto isPlain = [](const Offer* offer, Statistic statistic) {
        return offer != nullptr && offer->statistic == statistic && offer->entry->coarseness == 0 &&
               offer->entry->document.optional && offer->entry->document.names.size() == 1;
    };
    return !plan->recipes.empty() && std::ranges::all_of(plan->recipes, [&](const Recipe& recipe) {
        return isPlain(recipe.events, Statistic::Deaths) &&
               isPlain(recipe.base, Statistic::Exposures);
    });
}

void keepPlainPairs(std::vector<const PopulationPlan*>& plans, std::vector<std::string>& notices) {
    if (std::ranges::none_of(plans, isPlainPairOfFolder)) {
        return;
    }
    std::vector<std::string> others;
    std::erase_if(plans, [&](const PopulationPlan* plan) {
        const bool isOther = plan->optional && !plan->problem && !isPlainPairOfFolder(plan);
        if (isOther) {
            others.push_back(plan->population.code);
        }
        return isOther;
    });
    if (!others.empty()) {
        notices.push_back(
            fmt::format("Only the folder's own deaths and exposures by single age and "
                        "year were read. Ask for the others by name: {}.",
                        fmt::join(others, ", ")));
    }
}

} // namespace

std::vector<const PopulationPlan*> choosePlans(const ImportPlan& plan,
                                               const ImportRequest& request) {
    if (plan.problem) {
        plan.problem.raise();
    }
    std::vector<Population> all(plan.populations.size());
    std::ranges::transform(plan.populations, all.begin(), &PopulationPlan::population);
    std::vector<Population> wanted;
    try {
        wanted = choosePopulations(all, request.populations);
    } catch (const InputError& error) {
        // Its files may be among those that could not be read.
        throw InputError(plan.notices.empty()
                             ? error.what()
                             : fmt::format("{} {}", error.what(), plan.notices[0]));
    }
    std::vector<const PopulationPlan*> chosen;
    for (const PopulationPlan& one : plan.populations) {
        if (request.populations.empty() || std::ranges::count(wanted, one.population) > 0) {
            chosen.push_back(&one);
        }
    }
    const bool allFail = std::ranges::all_of(chosen, [](auto* one) { return bool(one->problem); });
    for (const PopulationPlan* one : chosen) {
        if (one->problem && (allFail || !mayBePassedOver(*one, request))) {
            // Where a partner is lacking, the reason may be among the tables passed over.
            Problem problem = one->problem;
            problem.message += plan.notices.empty() ? "" : ' ' + plan.notices[0];
            problem.raise();
        }
    }
    return chosen;
}

Dataset assemble(Catalogue& catalogue, const ImportRequest& request, ImportBudget& budget) {
    const ImportPlan plan = planImport(catalogue, request, budget);
    std::vector<const PopulationPlan*> chosen = choosePlans(plan, request);
    Dataset data{.notices = plan.notices};
    if (request.preferPlainPairs && request.populations.empty()) {
        keepPlainPairs(chosen, data.notices);
    }
    data.generalNotices = data.notices;
    Readings readings = readAll(chosen, catalogue, budget);
    Problem firstProblem;
    for (const PopulationPlan* one : chosen) {
        budget.throwIfStopped();
        try {
            const Dataset part = joinPopulation(*one, readings);
            data.series.insert(data.series.end(), part.series.begin(), part.series.end());
            for (const std::string& notice : part.notices) {
                addOnce(data.notices, notice);
            }
            data.noticesByPopulation[one->population.code] = part.notices;
        } catch (const InputError& error) {
            if (!mayBePassedOver(*one, request)) {
                throw;
            }
            firstProblem = firstProblem ? firstProblem : Problem::of(error);
            data.notices.push_back(
                fmt::format("{} {} was passed over.", error.what(), one->population.name));
            data.generalNotices.push_back(data.notices.back());
        }
        release(*one, readings);
    }
    if (data.series.empty()) {
        firstProblem.raise();
    }
    return data;
}

} // namespace graunt
