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

void Project::remove(const Analysis& analysis) {
    const auto found = std::ranges::find(analyses_, &analysis, &std::unique_ptr<Analysis>::get);
    if (found != analyses_.end()) {
        const std::unique_ptr<Analysis> removed = std::move(*found);
        analyses_.erase(found);
        Q_EMIT changed();
    }
}

void Project::remove(const DataHandle& data) {
    std::vector<std::unique_ptr<Analysis>> removed;
    for (auto& analysis : analyses_) {
        if (std::ranges::count(analysis->choices().sources(), data) > 0) {
            removed.push_back(std::move(analysis));
        }
    }
    std::erase(analyses_, nullptr);
    std::erase(data_, DataHandle(data));
    Q_EMIT changed();
}

} // namespace graunt::ui
