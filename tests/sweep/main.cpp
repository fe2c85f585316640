// Every model on every reference population, and on awkward selections. Each fit must give finite
// numbers that a project file keeps, or a message that names the cause. Then the check of
// plausibility is set against a second opinion, and the smooth surface's forecasts are compared
// with the data that they start from. Arguments are SPECs, after --robustness, --plausibility or
// --starts to run only that part.

#include "project/project_file.h"
#include "project/saved_graph.h"
#include "support/fixtures.h"
#include "support/shared_data.h"
#include "sweep/plausibility.h"
#include "sweep/starts.h"

#include <graunt/error.h>

#include <QElapsedTimer>

#include <cmath>
#include <iostream>

namespace graunt::test {
namespace {

struct Case {
    std::string name;
    Selection selection;
};

std::vector<Case> casesOf(const Dataset& all) {
    std::vector<Case> cases;
    const auto add = [&](const std::string& name, const std::string& code, Range ages,
                         Range years) {
        cases.push_back({name, {{code}, {Sex::Female, Sex::Male}, ages, years}});
    };
    for (const Population& population : all.populations()) {
        const Selection usual = suggestSelection(*all.find(population.code, Sex::Male));
        add(population.code, population.code, usual.ages.value_or(Range{}),
            usual.years.value_or(Range{}));
    }
    for (const std::string code : {"SWE", "ISL"}) {
        add(code + ", three years", code, {0, 100}, {2015, 2017});
        add(code + ", age 65", code, {65, 65}, {1980, 2019});
        add(code + ", ages 0-110", code, {0, 110}, {1980, 2019});
        add(code + ", ages 90 and over", code, {90, 110}, {1980, 2019});
    }
    add("SWE from 1751", "SWE", {0, 100}, {1751, 2019});
    return cases;
}

/// Infinite if any of its numbers is, and NaN if any is that.
double sumOf(const RateSummary& value) {
    double sum = value.mean + value.median;
    for (const Band& band : value.bands) {
        sum += band.lower + band.upper;
    }
    return sum;
}

bool warnsOfRunaway(const Results& results, const Series& data) {
    return std::ranges::any_of(results.notices, [&](const Notice& notice) {
        return notice.severity == Severity::Danger && notice.series == idOf(data);
    });
}

/// Empty if there is none. A rate that overflows is no fault if a warning says why.
std::string faultOf(const Results& results, int series, bool& overflows) {
    const SeriesFit& fit = results.fit.series[series];
    const Series& data = *fit.data;
    for (int year = 0; year < data.years.size(); ++year) {
        if (data.hasWeightIn(year) &&
            !allFinite(fit.logRate.values().subspan(std::size_t{1} * year * data.ages.size(),
                                                    data.ages.size()))) {
            return "a fitted rate is not finite";
        }
    }
    std::vector<AgeYear> cells;
    for (const int year : results.forecasts[series]->years().starts()) {
        for (const int age : data.ages.starts()) {
            cells.push_back({age, year});
        }
    }
    for (const RateEstimate& estimate : estimateRates(results, series, cells)) {
        if (const double sum = sumOf(estimate.rate); !std::isfinite(sum)) {
            if (std::isnan(sum) || !warnsOfRunaway(results, data)) {
                return "a forecast rate is not finite";
            }
            overflows = true;
        }
    }
    const std::array last{LifeQuery{.cell = {data.ages[0], cells.back().year}}};
    return whyNoLifeTable(data) ||
                   std::isfinite(sumOf(estimateLife(results, series, last)[0].value))
               ? ""
               : "life expectancy is not finite";
}

std::string faultOf(const Results& results, bool& overflows) {
    const SavedProject project{
        .data = {{"data", {{results.observed[0]}}}},
        .analyses = {{.choices = {.data = {0}, .models = {results.fit.model}},
                      .results = std::make_shared<Results>(results)}}};
    const SavedProject reopened =
        savedProjectOf(graphOfMembers(membersOf(graphOf(project)), "its project"));
    for (int series = 0; series < std::ssize(results.fit.series); ++series) {
        if (reopened.analyses[0].results->forecasts[series]->path(3) !=
            results.forecasts[series]->path(3)) {
            return "its project gives other paths";
        }
        if (const std::string fault = faultOf(results, series, overflows); !fault.empty()) {
            return results.fit.series[series].data->label() + ": " + fault;
        }
    }
    return {};
}

/// With their defaults, but for DYSM, whose full chains would take most of the time.
std::vector<std::string> everyModel() {
    std::vector<std::string> specs;
    for (const ModelInfo& model : models()) {
        specs.push_back(model.id == "dysm" ? "dysm:chains=2,warm_up=200,draws=200,thinning=1"
                                           : model.id);
    }
    return specs;
}

/// Returns the number of faults.
int sweep(const Dataset& all, const std::string& model) {
    QElapsedTimer clock;
    clock.start();
    int finite = 0;
    int unconverged = 0;
    int warned = 0;
    int refused = 0;
    int faults = 0;
    for (const auto& [name, selection] : casesOf(all)) {
        std::optional<Results> results;
        std::string fault;
        bool overflows = false;
        try {
            results = analyse(select(all, {selection.populations}),
                              {selection, parseModelSpec(model), {.paths = 500}});
            fault = faultOf(*results, overflows);
        } catch (const std::exception& error) {
            fault = error.what();
            if (!results && (dynamic_cast<const InputError*>(&error) != nullptr ||
                             dynamic_cast<const FitError*>(&error) != nullptr)) {
                std::cout << "  refused " << name << ": " << fault << '\n';
                ++refused;
                continue;
            }
        }
        if (fault.empty() && overflows) {
            std::cout << "  warned " << name << ": a rate runs away to infinity\n";
            ++warned;
        } else if (fault.empty() && results) {
            ++finite;
            unconverged += results->fit.converged() ? 0 : 1;
        } else {
            std::cout << "  FAULT " << name << ": " << fault << '\n';
            ++faults;
        }
    }
    std::cout << model << ": " << finite << " finite (" << unconverged << " unconverged), "
              << warned << " warned, " << refused << " refused, " << faults << " faults, in "
              << clock.elapsed() / 1000 << " s\n";
    return faults;
}

} // namespace
} // namespace graunt::test

int main(int argc, char** argv) {
    if (!graunt::test::hasSharedData()) {
        std::cerr << "The sweep needs the reference data: set GRAUNT_REFERENCE_DATA.\n";
        return 2;
    }
    const graunt::Dataset all =
        graunt::importFiles({{graunt::test::sharedPath("hmd").toStdString()}});
    std::cout << std::unitbuf;
    std::vector<std::string> models(argv + 1, argv + argc);
    const bool robustness = std::erase(models, "--robustness") > 0;
    const bool plausibility = std::erase(models, "--plausibility") > 0;
    const bool starts = std::erase(models, "--starts") > 0;
    const bool everyPart = !robustness && !plausibility && !starts;
    models = models.empty() ? graunt::test::everyModel() : models;
    int faults = 0;
    for (const std::string& model : robustness || everyPart ? models : std::vector<std::string>()) {
        faults += graunt::test::sweep(all, model);
    }
    if (plausibility || everyPart) {
        std::cout << graunt::test::sweepPlausibility(all, models) << " misses and false alarms\n";
    }
    if (starts || (everyPart && std::ranges::count(models, "surface") > 0)) {
        faults += graunt::test::sweepStarts(all);
    }
    return faults == 0 ? 0 : 1;
}
