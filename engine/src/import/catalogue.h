#pragma once

#include "import/entry.h"

#include <deque>
#include <set>

namespace graunt {

/// Deaths or rates, as against the population at risk.
constexpr bool isEvents(Statistic statistic) {
    return statistic == Statistic::Deaths || statistic == Statistic::Rates;
}

/// One series that an entry can give.
struct Offer {
    const Entry* entry = nullptr;
    SeriesKey key;
    Population population;
    bool populationIsStated = false;
    Statistic statistic = Statistic::Unknown;
    std::optional<Sex> sex;
};

/// Every table of a request's sources, and the series that each offers. It holds no numbers.
class Catalogue {
public:
    /// Each of these throws LimitExceeded; any other fault becomes an entry's problem.
    Catalogue(const ImportRequest& request, ImportBudget& budget);
    /// Of these documents, and not of the request's sources.
    Catalogue(const std::vector<DataFile>& documents, const ImportRequest& request,
              ImportBudget& budget);

    /// In the order in which they are cheapest to read.
    const std::deque<Entry>& entries() const { return entries_; }
    const std::deque<Offer>& offers() const { return offers_; }

    /// Adds the tables beside the files that hold one of the statistics, and returns their offers.
    std::vector<const Offer*> addNeighbours(const std::set<std::filesystem::path>& files,
                                            const std::set<Statistic>& statistics);

private:
    void add(Entry entry);
    void settleUnknownStatistics();
    void listOffers(std::size_t firstEntry);

    const ImportRequest& request_;
    ImportBudget& budget_;
    std::deque<Entry> entries_;
    std::deque<Offer> offers_;
    std::set<std::pair<std::string, Statistic>> seen_;
};

} // namespace graunt
