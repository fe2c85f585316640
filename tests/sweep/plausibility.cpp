#include "sweep/plausibility.h"

#include "support/fixtures.h"

#include <graunt/error.h>
#include <graunt/graph.h>

#include <cmath>
#include <iostream>

// The second opinion shares no code and no limit with the check. It reads the tables that a user
// gets, and sets them against the smooth surface fitted before the pandemic.

namespace graunt::test {
namespace {

constexpr int horizon = 50;

enum class Opinion : std::uint8_t { Sound, Debatable, Absurd };

struct Reading {
    RateSummary expectancy;
    /// In the last year: the deepest fall of a rate below an earlier one from age 70 on, and the
    /// widest 95% band, both as ratios.
    double fallWithAge = 1;
    double widestBand = 1;
};

Reading readingOf(const Results& results, int series, int age, int year) {
    Reading reading{
        estimateLife(results, series, std::array{LifeQuery{.cell = {age, year}}})[0].value};
    std::vector<AgeYear> cells;
    for (const int one : results.fit.series[series].data->ages.starts()) {
        cells.push_back({one, year});
    }
    double highest = 0;
    for (const RateEstimate& one : estimateRates(results, series, cells)) {
        highest = one.cell.age >= 70 ? std::max(highest, one.rate.median) : 0;
        reading.fallWithAge = std::max(reading.fallWithAge, highest / one.rate.median);
        reading.widestBand =
            std::max(reading.widestBand, one.rate.bands[1].upper / one.rate.bands[1].lower);
    }
    return reading;
}

/// `lead` is by how many years males outlive females.
Opinion opinionOn(const Reading& reading, double reference, double today, double lead) {
    const double median = reading.expectancy.median;
    const double width = reading.expectancy.bands[1].upper - reading.expectancy.bands[1].lower;
    if (!(median > today - 2 && median < reference + 8 && width < 45 && width > 0.1) || lead > 1 ||
        reading.fallWithAge > 5 || reading.widestBand > 1e5) {
        return Opinion::Absurd;
    }
    return std::abs(median - reference) < 3 && median > today && width < 15 && lead < 0 &&
                   reading.fallWithAge < 1.5 && reading.widestBand < 1000
               ? Opinion::Sound
               : Opinion::Debatable;
}

const Notice* dangerOf(const Notices& notices, const Series& data) {
    const auto found = std::ranges::find_if(notices, [&](const Notice& notice) {
        return notice.severity == Severity::Danger && notice.code != "not_converged" &&
               notice.series == idOf(data);
    });
    return found == notices.end() ? nullptr : &*found;
}

struct Tally {
    /// By opinion: all the forecasts, and those with a danger.
    std::array<int, 3> all{};
    std::array<int, 3> flagged{};
    int remedies = 0;
    int cures = 0;

    int misses() const { return all[2] - flagged[2]; }
};

class PopulationSweep {
public:
    PopulationSweep(const Dataset& all, const Population& population)
        : data_(select(all, {{population.code}, {Sex::Female, Sex::Male}})),
          years_(data_.series[0]->years.range()),
          reference_(analyse(data_, {{.ages = Range{0, 100}, .years = Range{1960, 2019}},
                                     {"surface"},
                                     {horizon + 5, 500}})) {}

    void run(const std::string& model, Tally& tally) const {
        const std::string id = parseModelSpec(model).id;
        const int age = id == "cbd" || id == "m6" || id == "m7" ? 55 : 0;
        for (int last = 2019; last <= std::min(2022, years_.last); ++last) {
            Graph graph;
            Setup setup{
                selectionOptions({.ages = Range{age, age > 0 ? 95 : 100},
                                  .years = Range{std::max(years_.first, last - 59), last}})};
            setup.options.insert({{"model", model}, {"horizon", horizon}, {"paths", 500}});
            const int node = graph.addWithFollower(
                "fit", {{"data", graph.addAllData(splitByPopulation(data_, {}))}}, setup);
            const auto results = resultsOf(graph, node);
            judge(*results, age, last, tally);
            const auto danger = std::ranges::find_if(results->notices, [](const Notice& notice) {
                return notice.severity == Severity::Danger && notice.code != "not_converged" &&
                       notice.remedy;
            });
            const Remedy remedy =
                danger == results->notices.end() ? Remedy() : danger->remedy.value_or(Remedy());
            // The surface has a line of its own.
            if (!remedy.options.empty() &&
                optionOr<std::string>(remedy.options, "model", "") != "surface") {
                graph.apply(node, remedy);
                const Notices after = resultsOf(graph, node)->notices;
                ++tally.remedies;
                tally.cures += std::ranges::none_of(data_.series,
                                                    [&](const auto& one) {
                                                        return dangerOf(after, *one) != nullptr;
                                                    })
                                   ? 1
                                   : 0;
            }
        }
    }

private:
    static std::shared_ptr<const Results> resultsOf(Graph& graph, int node) {
        compute(graph, node);
        return graph.at(node).result->as<Results>();
    }

    void judge(const Results& results, int age, int last, Tally& tally) const {
        const std::array readings{readingOf(results, 0, age, last + horizon),
                                  readingOf(results, 1, age, last + horizon)};
        bool areFemalesAbsurd = false;
        for (int series = 0; series < 2; ++series) {
            const Reading& own = readings.at(series);
            const auto known = estimateLife(reference_, series,
                                            std::array{LifeQuery{.cell = {age, 2019}},
                                                       LifeQuery{.cell = {age, last + horizon}}});
            const Opinion opinion =
                opinionOn(own, known[1].value.median, known[0].observed,
                          series == 0 || areFemalesAbsurd
                              ? -1
                              : own.expectancy.median - readings[0].expectancy.median);
            areFemalesAbsurd = opinion == Opinion::Absurd;
            const Notice* danger = dangerOf(results.notices, *data_.series[series]);
            ++tally.all.at(static_cast<std::size_t>(opinion));
            tally.flagged.at(static_cast<std::size_t>(opinion)) += danger != nullptr ? 1 : 0;
            if ((danger != nullptr) != (opinion == Opinion::Absurd)) {
                std::cout << (danger == nullptr           ? "  MISS "
                              : opinion == Opinion::Sound ? "  FALSE ALARM "
                                                          : "  debatable ")
                          << results.fit.model.id << ", " << data_.series[series]->label()
                          << ", to " << last << ": " << own.expectancy.median << " ("
                          << own.expectancy.bands[1].lower << " to "
                          << own.expectancy.bands[1].upper << ") against " << known[1].value.median
                          << "; fall " << own.fallWithAge << ", band " << own.widestBand << ". "
                          << (danger != nullptr ? danger->text : "") << '\n';
            }
        }
    }

    Dataset data_;
    Range years_;
    Results reference_;
};

} // namespace

int sweepPlausibility(const Dataset& all, const std::vector<std::string>& models) {
    std::vector<Tally> tallies(models.size());
    for (const Population& population : all.populations()) {
        if (all.find(population.code, Sex::Male)->years.range().last < 2019) {
            continue;
        }
        const PopulationSweep sweep(all, population);
        for (std::size_t at = 0; at < models.size(); ++at) {
            sweep.run(models[at], tallies[at]);
        }
    }
    int errors = 0;
    for (std::size_t at = 0; const Tally& tally : tallies) {
        std::cout << models[at++] << ": " << tally.all[0] << " sound (" << tally.flagged[0]
                  << " false alarms), " << tally.all[1] << " debatable (" << tally.flagged[1]
                  << " flagged), " << tally.all[2] << " absurd (" << tally.misses() << " missed); "
                  << tally.cures << " of " << tally.remedies << " remedies cure\n";
        errors += tally.flagged[0] + tally.misses();
    }
    return errors;
}

} // namespace graunt::test
