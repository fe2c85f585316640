#include "project/project.h"

#include "base/strings.h"

#include <algorithm>
#include <utility>

namespace graunt::ui {
namespace {

bool has(const Analysis& analysis, const DataHandle& data) {
    return std::ranges::count(analysis.choices().sources(), data) > 0;
}

bool has(const Comparison& comparison, const DataHandle& data) {
    return std::ranges::count(comparison.choices().data.sources(), data) > 0;
}

DataHandle addTo(std::vector<DataHandle>& all, LoadedData population) {
    for (const DataHandle& loaded : all) {
        if (haveSameNumbers(loaded->data, population.data)) {
            return loaded;
        }
    }
    const QString name = population.name;
    for (int copy = 2; std::ranges::count(all, population.name, &LoadedData::name) > 0; ++copy) {
        population.name = QString("%1 (%2)").arg(name, QString::number(copy));
    }
    return all.emplace_back(std::make_shared<const LoadedData>(std::move(population)));
}

/// Options are no part of the history, so a fit may have turned to data that an undo would take.
void keepUsedData(Project::Contents& contents) {
    const auto keep = [&](const Choices& choices) {
        for (const DataHandle& source : choices.sources()) {
            if (std::ranges::count(contents.data, source) == 0) {
                contents.data.push_back(source);
            }
        }
    };
    for (const auto& analysis : contents.analyses) {
        keep(analysis->choices());
    }
    for (const auto& comparison : contents.comparisons) {
        keep(comparison->choices().data);
    }
}

/// Stops those that leave, and has `join` connect those that come.
template <typename Item, typename Join>
void exchangeItems(const std::vector<std::shared_ptr<Item>>& before,
                   const std::vector<std::shared_ptr<Item>>& after, const Project& project,
                   Join join) {
    for (const auto& item : before) {
        if (std::ranges::count(after, item) == 0) {
            item->disconnect(&project);
            item->cancel();
        }
    }
    for (const auto& item : after) {
        if (std::ranges::count(before, item) == 0) {
            join(*item);
        }
    }
}

} // namespace

class Project::Step : public QUndoCommand {
public:
    Step(const QString& title, Project& project, Contents after, ProjectItem item)
        : QUndoCommand(title), project_(project), before_(project.contents_),
          after_(std::move(after)), item_(std::move(item)) {}

    void undo() override {
        wasUndone_ = true;
        goTo(before_);
    }

    void redo() override { goTo(after_); }

private:
    void goTo(const Contents& contents) {
        project_.setContents(contents);
        if (wasUndone_) {
            Q_EMIT project_.revisited(item_);
        }
    }

    Project& project_;
    Contents before_;
    Contents after_;
    ProjectItem item_;
    bool wasUndone_ = false;
};

Project::Project() {
    // Each step may hold the results of a removed fit.
    history_.setUndoLimit(50);
    connect(this, &Project::changed, this, &Project::modified);
    connect(this, &Project::notesChanged, this, &Project::modified);
    connect(this, &Project::analysisChanged, this, &Project::modified);
    connect(this, &Project::comparisonChanged, this, &Project::modified);
}

void Project::commit(const QString& title, Contents next, const ProjectItem& item) {
    history_.push(new Step(title, *this, std::move(next), item));
}

void Project::setContents(Contents next) {
    keepUsedData(next);
    const Contents before = std::exchange(contents_, std::move(next));
    exchangeItems(before.analyses, analyses(), *this, [this](const Analysis& analysis) {
        lastNumber_ = std::max(lastNumber_, analysis.number());
        connect(&analysis, &Analysis::changed, this,
                [this, &analysis] { Q_EMIT analysisChanged(analysis); });
    });
    exchangeItems(before.comparisons, comparisons(), *this, [this](const Comparison& comparison) {
        lastNumber_ = std::max(lastNumber_, comparison.number());
        connect(&comparison, &Comparison::changed, this,
                [this, &comparison] { Q_EMIT comparisonChanged(comparison); });
    });
    if (before.data != data() || before.analyses != analyses() ||
        before.comparisons != comparisons()) {
        Q_EMIT changed();
    } else {
        Q_EMIT notesChanged();
    }
}

void Project::reset(Contents contents) {
    jobs_.cancelAll();
    lastNumber_ = 0;
    setContents(std::move(contents));
    history_.clear();
}

bool Project::contains(const ProjectItem& item) const {
    const auto address = [](const auto& owner) { return owner.get(); };
    return std::ranges::count(data(), item.data) > 0 ||
           std::ranges::count(analyses(), item.analysis, address) > 0 ||
           std::ranges::count(comparisons(), item.comparison, address) > 0;
}

ItemNotes Project::notesOf(const ProjectItem& item) const {
    const auto found = contents_.notes.find(item);
    return found == contents_.notes.end() ? ItemNotes() : found->second;
}

QString Project::nameOf(const ProjectItem& item) const {
    if (item.data) {
        return item.data->name;
    }
    const QString name = notesOf(item).name;
    return !name.isEmpty()            ? name
           : item.analysis != nullptr ? item.analysis->modelTitle()
                                      : comparisonTitle(item.comparison->choices().models.size());
}

bool Project::uses(const DataHandle& data) const {
    const auto hasData = [&](const auto& item) { return has(*item, data); };
    return std::ranges::any_of(analyses(), hasData) || std::ranges::any_of(comparisons(), hasData);
}

DataHandle Project::addData(const Dataset& dataset, const DataOrigin& origin,
                            const std::shared_ptr<const KnownTruth>& truth) {
    // What was passed over concerns no population, and is told with the one that is shown first.
    std::vector<std::string> general = dataset.notices;
    for (const auto& [code, notices] : dataset.noticesByPopulation) {
        for (const std::string& notice : notices) {
            std::erase(general, notice);
        }
    }
    Contents next = contents_;
    std::vector<DataHandle> added;
    std::vector<Population> populations = dataset.populations();
    std::ranges::stable_sort(populations, {}, &Population::name);
    for (const Population& population : populations) {
        LoadedData loaded{QString::fromStdString(population.name),
                          select(dataset, {.populations = {population.code}}),
                          toStringList(std::exchange(general, {})), origin, truth};
        if (const auto own = dataset.noticesByPopulation.find(population.code);
            own != dataset.noticesByPopulation.end()) {
            loaded.notices = toStringList(own->second) + loaded.notices;
        }
        added.push_back(addTo(next.data, std::move(loaded)));
    }
    if (next.data != data()) {
        commit(tr("adding the data"), std::move(next), {.data = added.at(0)});
    }
    return added.at(0);
}

Analysis& Project::addAnalysis(const Choices& choices) {
    Contents next = contents_;
    Analysis& analysis = *next.analyses.emplace_back(
        std::make_shared<Analysis>(lastNumber_ + 1, Analysis::State{choices}, jobs_));
    analysis.fit();
    commit(tr("the new fit"), std::move(next), {.analysis = &analysis});
    return analysis;
}

Comparison& Project::addComparison(const ComparisonChoices& choices) {
    Contents next = contents_;
    Comparison& comparison = *next.comparisons.emplace_back(
        std::make_shared<Comparison>(lastNumber_ + 1, Comparison::State{choices}, jobs_));
    comparison.run();
    commit(tr("the new comparison"), std::move(next), {.comparison = &comparison});
    return comparison;
}

ProjectItem Project::duplicate(const ProjectItem& item) {
    Contents next = contents_;
    ProjectItem copy;
    if (item.analysis != nullptr) {
        copy.analysis = next.analyses
                            .emplace_back(std::make_shared<Analysis>(lastNumber_ + 1,
                                                                     item.analysis->state(), jobs_))
                            .get();
        if (item.analysis->status() == Analysis::Status::Fitting) {
            copy.analysis->fit();
        }
    } else {
        copy.comparison = next.comparisons
                              .emplace_back(std::make_shared<Comparison>(
                                  lastNumber_ + 1, item.comparison->state(), jobs_))
                              .get();
    }
    ItemNotes& notes = next.notes[copy] = notesOf(item);
    notes.name = notes.name.isEmpty() ? QString() : tr("%1, copy").arg(notes.name);
    commit(tr("the duplicate"), std::move(next), copy);
    return copy;
}

void Project::remove(const ProjectItem& item) {
    Contents next = contents_;
    std::erase_if(next.analyses, [&](const auto& one) {
        const bool goes = one.get() == item.analysis || has(*one, item.data);
        next.notes.erase({.analysis = goes ? one.get() : nullptr});
        return goes;
    });
    std::erase_if(next.comparisons, [&](const auto& one) {
        const bool goes = one.get() == item.comparison || has(*one, item.data);
        next.notes.erase({.comparison = goes ? one.get() : nullptr});
        return goes;
    });
    std::erase(next.data, item.data);
    next.notes.erase(item);
    commit(tr("the removal"), std::move(next), item);
}

void Project::rename(const ProjectItem& item, const QString& name) {
    if (name.simplified() != nameOf(item)) {
        Contents next = contents_;
        next.notes[item].name = name.simplified();
        commit(tr("the new name"), std::move(next), item);
    }
}

void Project::editChart(const ProjectItem& item, const std::string& key, const ChartEdit& edit) {
    Contents next = contents_;
    ChartEdits& charts = next.notes[item].charts;
    charts[key] = edit;
    std::erase_if(charts, [](const auto& entry) { return entry.second == ChartEdit(); });
    if (charts != notesOf(item).charts) {
        commit(tr("the chart's edit"), std::move(next), item);
    }
}

} // namespace graunt::ui
