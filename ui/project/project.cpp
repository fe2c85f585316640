#include "project/project.h"

#include "pages/figure_parts.h"

#include <algorithm>
#include <utility>

namespace graunt::ui {
namespace {

bool sameData(const Dataset& one, const Dataset& other) {
    return std::ranges::equal(one.series, other.series, [](const auto& a, const auto& b) {
        return a->population == b->population && a->sex == b->sex && a->ages == b->ages &&
               a->years == b->years && a->deaths == b->deaths && a->exposure == b->exposure &&
               a->givenRates == b->givenRates;
    });
}

bool has(const Analysis& analysis, const DataHandle& data) {
    return std::ranges::count(analysis.choices().sources(), data) > 0;
}

bool has(const Comparison& comparison, const DataHandle& data) {
    return std::ranges::count(comparison.choices().data.sources(), data) > 0;
}

/// Takes out those that meet the condition, and returns them.
template <typename Item, typename Condition>
auto takeIf(std::vector<std::unique_ptr<Item>>& items, const Condition& condition) {
    std::vector<std::unique_ptr<Item>> taken;
    for (auto& item : items) {
        if (condition(*item)) {
            taken.push_back(std::move(item));
        }
    }
    std::erase(items, nullptr);
    return taken;
}

} // namespace

DataHandle Project::addData(const Dataset& dataset) {
    // What was passed over concerns no population, and is told with the one that is shown first.
    std::vector<std::string> general = dataset.notices;
    for (const auto& [code, notices] : dataset.noticesByPopulation) {
        for (const std::string& notice : notices) {
            std::erase(general, notice);
        }
    }
    std::vector<DataHandle> added;
    std::vector<Population> populations = dataset.populations();
    std::ranges::stable_sort(populations, {}, &Population::name);
    for (const Population& population : populations) {
        LoadedData loaded{QString::fromStdString(population.name),
                          select(dataset, {.populations = {population.code}}),
                          toStringList(std::exchange(general, {}))};
        if (const auto own = dataset.noticesByPopulation.find(population.code);
            own != dataset.noticesByPopulation.end()) {
            loaded.notices = toStringList(own->second) + loaded.notices;
        }
        added.push_back(addPopulation(std::move(loaded)));
    }
    Q_EMIT changed();
    return added.at(0);
}

DataHandle Project::addPopulation(LoadedData population) {
    for (const DataHandle& loaded : data_) {
        if (sameData(loaded->data, population.data)) {
            return loaded;
        }
    }
    const QString name = population.name;
    for (int copy = 2; std::ranges::count(data_, population.name, &LoadedData::name) > 0; ++copy) {
        population.name = QString("%1 (%2)").arg(name, QString::number(copy));
    }
    return data_.emplace_back(std::make_shared<const LoadedData>(std::move(population)));
}

Analysis& Project::addAnalysis(const Choices& choices) {
    Analysis& analysis =
        *analyses_.emplace_back(std::make_unique<Analysis>(++lastNumber_, choices, jobs_));
    analysis.fit();
    connect(&analysis, &Analysis::changed, this,
            [this, &analysis] { Q_EMIT analysisChanged(analysis); });
    Q_EMIT changed();
    return analysis;
}

Comparison& Project::addComparison(const ComparisonChoices& choices) {
    Comparison& comparison =
        *comparisons_.emplace_back(std::make_unique<Comparison>(++lastNumber_, choices, jobs_));
    comparison.run();
    connect(&comparison, &Comparison::changed, this,
            [this, &comparison] { Q_EMIT comparisonChanged(comparison); });
    Q_EMIT changed();
    return comparison;
}

void Project::remove(const Analysis& analysis) {
    const auto removed = takeIf(analyses_, [&](const Analysis& one) { return &one == &analysis; });
    Q_EMIT changed();
}

void Project::remove(const Comparison& comparison) {
    const auto removed =
        takeIf(comparisons_, [&](const Comparison& one) { return &one == &comparison; });
    Q_EMIT changed();
}

bool Project::uses(const DataHandle& data) const {
    const auto hasData = [&](const auto& item) { return has(*item, data); };
    return std::ranges::any_of(analyses_, hasData) || std::ranges::any_of(comparisons_, hasData);
}

void Project::remove(const DataHandle& data) {
    const auto hasData = [&](const auto& item) { return has(item, data); };
    const auto removed = std::pair(takeIf(analyses_, hasData), takeIf(comparisons_, hasData));
    std::erase(data_, DataHandle(data));
    Q_EMIT changed();
}

} // namespace graunt::ui
