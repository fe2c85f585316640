#include "import/catalogue.h"

#include "import/identity.h"
#include "import/populations.h"

#include <fmt/format.h>

#include <algorithm>

namespace graunt {
namespace {

/// The series that the column names alone tell apart.
std::vector<SeriesKey> keysOfColumns(const Columns& columns) {
    std::vector<SeriesKey> keys;
    for (const Column& column : columns.all) {
        const SeriesKey key{{}, column.quantity.statistic, column.quantity.sex};
        if (column.role == Role::Value && std::ranges::count(keys, key) == 0) {
            keys.push_back(key);
        }
    }
    return keys;
}

/// The rows name the series, or there is a choice of statistics and some may be empty.
bool needsScan(const Columns& columns, const std::vector<SeriesKey>& keys) {
    return columns.has(Role::Population) || columns.has(Role::Sex) || columns.has(Role::Measure) ||
           std::ranges::count(keys, keys[0].statistic, &SeriesKey::statistic) < std::ssize(keys);
}

bool isPooledByHmd(const Entry& entry) {
    return entry.isUsable() && entry.document.optional && entry.hasTitle &&
           !entry.populationIsStated && entry.layout.columns.has(Role::Population);
}

bool isFinestOf(const Entry& entry, Statistic statistic) {
    return isPooledByHmd(entry) && entry.coarseness == 0 && entry.statistic == statistic;
}

Offer offerOf(const Entry& entry, const SeriesKey& key) {
    const bool pooled = !key.population.empty();
    return {.entry = &entry,
            .key = key,
            .population = pooled ? populationNamed(key.population) : entry.population,
            .populationIsStated = pooled || entry.populationIsStated,
            .statistic = key.statistic == Statistic::Unknown ? entry.statistic : key.statistic,
            .sex = key.sex ? key.sex : entry.sex};
}

} // namespace

Catalogue::Catalogue(const ImportRequest& request, ImportBudget& budget)
    : request_(request), budget_(budget) {
    for (const Source& source : request.sources) {
        visitDocuments(source.path, budget,
                       {[&](const DataFile& document, ByteStream& stream) {
                            add(recognise(document, stream, source.statistic, request, budget));
                        },
                        [&](const DataFile& document, const InputError& error) {
                            add(unreadable(document, error));
                        }});
    }
    settleUnknownStatistics();
    listOffers(0);
}

Catalogue::Catalogue(const std::vector<DataFile>& documents, const ImportRequest& request,
                     ImportBudget& budget)
    : request_(request), budget_(budget) {
    for (const DataFile& document : documents) {
        add(recognise(document, *document.open(), Statistic::Unknown, request, budget));
    }
    listOffers(0);
}

void Catalogue::add(Entry entry) {
    const auto correction = request_.corrections.find(entry.document.id);
    entry.leftOut = correction != request_.corrections.end() && correction->second.leaveOut;
    if (seen_.emplace(entry.document.id, entry.statistic).second) {
        entries_.push_back(std::move(entry));
    }
}

void Catalogue::settleUnknownStatistics() {
    std::vector<Entry*> usable;
    for (Entry& entry : entries_) {
        if (entry.isUsable()) {
            usable.push_back(&entry);
        }
    }
    for (Entry* entry : usable) {
        if (!entry->lacksStatistic()) {
            continue;
        }
        // Two tables that come together are meant as a pair, so one can tell what the other is.
        const Entry* partner = usable.size() == 2 ? usable[entry == usable[0] ? 1 : 0] : entry;
        const Statistic known =
            offerOf(*partner, keysOfColumns(partner->layout.columns)[0]).statistic;
        if (known == Statistic::Unknown) {
            entry->problem = {
                Problem::Kind::Ambiguous,
                fmt::format("Neither the title nor the name of {} says whether it holds deaths or "
                            "exposures. Say so in the import dialog or in its name, or use "
                            "--deaths, --exposures or --rates.",
                            entry->document.name)};
            continue;
        }
        entry->statistic = isEvents(known) ? Statistic::Exposures : Statistic::Deaths;
        entry->assumptions.push_back(fmt::format("{} was read as {}, since {} holds {}.",
                                                 entry->document.name, toString(entry->statistic),
                                                 partner->document.name, toString(known)));
    }
}

void Catalogue::listOffers(std::size_t firstEntry) {
    // The HMD's zip has dozens of pooled files, and where these two are, no other is needed.
    const auto holds = [&](Statistic statistic) {
        return std::ranges::any_of(entries_,
                                   [&](const Entry& e) { return isFinestOf(e, statistic); });
    };
    const bool hasPooledPair = holds(Statistic::Deaths) && holds(Statistic::Exposures);
    Stream stream;
    for (std::size_t at = firstEntry; at < entries_.size(); ++at) {
        Entry& entry = entries_[at];
        if (!entry.isUsable() ||
            (hasPooledPair && isPooledByHmd(entry) && !isFinestOf(entry, Statistic::Deaths) &&
             !isFinestOf(entry, Statistic::Exposures))) {
            continue;
        }
        try {
            std::vector<SeriesKey> keys = keysOfColumns(entry.layout.columns);
            if (needsScan(entry.layout.columns, keys)) {
                stream = entry.document.open();
                keys = scanSeries(*stream, entry, budget_);
            }
            if (keys.empty()) {
                throw InputError(fmt::format("{} holds no numbers: every value is missing.",
                                             entry.document.name));
            }
            for (const SeriesKey& key : keys) {
                offers_.push_back(offerOf(entry, key));
            }
        } catch (const InputError& error) {
            entry.problem = Problem::of(error);
        }
    }
}

std::vector<const Offer*> Catalogue::addNeighbours(const std::set<std::filesystem::path>& files,
                                                   const std::set<Statistic>& statistics) {
    const std::size_t firstEntry = entries_.size();
    const std::size_t firstOffer = offers_.size();
    std::set<std::string> known;
    for (const Entry& entry : entries_) {
        known.insert(entry.document.id);
    }
    const auto consider = [&](const DataFile& document, ByteStream& stream) {
        if (!known.insert(document.id).second) {
            return;
        }
        Entry entry = recognise(document, stream, Statistic::Unknown, request_, budget_);
        entry.isNeighbour = true;
        // One that the user has corrected stays in sight, whatever has become of it.
        if (request_.corrections.contains(document.id) ||
            (!entry.problem &&
             std::ranges::any_of(keysOfColumns(entry.layout.columns), [&](const SeriesKey& key) {
                 return statistics.contains(offerOf(entry, key).statistic);
             }))) {
            add(std::move(entry));
        }
    };
    std::set<std::filesystem::path> folders;
    for (const std::filesystem::path& file : files) {
        if (folders.insert(file.parent_path()).second) {
            visitNeighbours(file, budget_, {consider, [](const DataFile&, const InputError&) {}});
        }
    }
    listOffers(firstEntry);
    std::vector<const Offer*> added;
    for (std::size_t at = firstOffer; at < offers_.size(); ++at) {
        added.push_back(&offers_[at]);
    }
    return added;
}

} // namespace graunt
