#include "models/usable_data.h"

#include "text.h"

#include <graunt/model.h>

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace graunt {
namespace {

/// The indices of the ages and years that have a cell with weight.
struct Coverage {
    std::set<int> ages;
    std::set<int> years;
};

Coverage coverageOf(const Series& series) {
    std::vector<bool> hasAge(series.ages.size());
    Coverage coverage;
    for (int year = 0; year < series.years.size(); ++year) {
        bool hasYear = false;
        for (int age = 0; age < series.ages.size(); ++age) {
            if (series.hasWeight(age, year)) {
                hasAge[age] = hasYear = true;
            }
        }
        if (hasYear) {
            coverage.years.insert(year);
        }
    }
    for (int age = 0; age < series.ages.size(); ++age) {
        if (hasAge[age]) {
            coverage.ages.insert(age);
        }
    }
    return coverage;
}

Range extent(const std::set<int>& indices) {
    return {*indices.begin(), *indices.rbegin()};
}

std::vector<int> absent(const Axis& axis, const std::set<int>& present, Range indices) {
    std::vector<int> values;
    for (int index = indices.first; index <= indices.last; ++index) {
        if (!present.contains(index)) {
            values.push_back(axis[index]);
        }
    }
    return values;
}

} // namespace

std::optional<std::string> whyUnusable(const ModelInfo& model, const Series& series) {
    if (model.needs.counts && !series.hasCounts()) {
        return fmt::format("{} needs deaths and exposures, and the data for {} are rates alone. "
                           "Open the rates together with an exposures file.",
                           model.title, series.label());
    }
    const Coverage coverage = coverageOf(series);
    if (coverage.years.empty()) {
        return fmt::format("The selection is empty: for {}, every selected cell is missing, "
                           "excluded or without exposure.",
                           series.label());
    }
    if (series.years.isGrouped()) {
        return fmt::format("{} needs single years, and those of {} are grouped.", model.title,
                           series.label());
    }
    if (std::ssize(coverage.years) < model.needs.minimumYears) {
        return fmt::format("{} needs at least {} years with data, and the selection has {}.",
                           model.title, model.needs.minimumYears, coverage.years.size());
    }
    if (std::ssize(coverage.ages) < model.needs.minimumAges) {
        return fmt::format("{} needs at least {} ages with data, and the selection has {}.",
                           model.title, model.needs.minimumAges, coverage.ages.size());
    }
    if (const auto holes = absent(series.ages, coverage.ages, extent(coverage.ages));
        !holes.empty()) {
        return fmt::format("For {}, no selected year has data at age {}. Choose ages on one side.",
                           series.label(), listRuns(holes));
    }
    return std::nullopt;
}

Series withoutEmptyEdges(const Series& series, std::vector<std::string>& warnings) {
    const Coverage coverage = coverageOf(series);
    const auto emptyAges = absent(series.ages, coverage.ages, {0, series.ages.size() - 1});
    if (!emptyAges.empty()) {
        warnings.push_back(
            fmt::format("Left out for having no exposure: age {}.", listRuns(emptyAges)));
    }
    auto emptyYears = absent(series.years, coverage.years, {0, series.years.size() - 1});
    std::erase_if(emptyYears,
                  [&](int year) { return std::ranges::count(series.excludedYears, year) > 0; });
    if (!emptyYears.empty()) {
        warnings.push_back(fmt::format("There are no data for {}, which the fit treats as a gap.",
                                       listRuns(emptyYears)));
    }
    return series.slice(extent(coverage.ages), extent(coverage.years));
}

} // namespace graunt
