#include "project/project.h"

#include <algorithm>

namespace graunt::ui {
namespace {

bool sameData(const Dataset& one, const Dataset& other) {
    return std::ranges::equal(one.series, other.series, [](const auto& a, const auto& b) {
        return a->population == b->population && a->sex == b->sex && a->ages == b->ages &&
               a->years == b->years && a->deaths == b->deaths && a->exposure == b->exposure;
    });
}

/// A notice names its population or its file.
bool concerns(const QString& notice, const Series& series) {
    const QStringList files = QString::fromStdString(series.source).split(" and ");
    return notice.startsWith(QString::fromStdString(series.population.name) + ',') ||
           std::ranges::any_of(files, [&](const QString& file) { return notice.contains(file); });
}

} // namespace

DataHandle Project::addData(const Dataset& dataset) {
    std::vector<LoadedData> populations;
    for (const Population& population : dataset.populations()) {
        populations.push_back({QString::fromStdString(population.name),
                               select(dataset, {.populations = {population.code}})});
    }
    for (const std::string& text : dataset.notices) {
        const QString notice = QString::fromStdString(text);
        const auto owner = std::ranges::find_if(populations, [&](const LoadedData& population) {
            return concerns(notice, *population.data.series.front());
        });
        (owner == populations.end() ? populations.at(0) : *owner).notices.append(notice);
    }
    std::vector<DataHandle> added;
    added.reserve(populations.size());
    for (LoadedData& population : populations) {
        added.push_back(addPopulation(std::move(population)));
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
        if (analysis->choices().source == data) {
            removed.push_back(std::move(analysis));
        }
    }
    std::erase(analyses_, nullptr);
    std::erase(data_, DataHandle(data));
    Q_EMIT changed();
}

} // namespace graunt::ui
