#include "project/saving.h"

#include "base/strings.h"

#include <algorithm>

namespace graunt::ui {
namespace {

class Saver {
public:
    explicit Saver(const Project& project) : project_(project) {
        for (const DataHandle& data : project.data()) {
            placeOf(data);
        }
        for (const auto& analysis : project.analyses()) {
            add({.analysis = analysis.get()}, *analysis).results = analysis->results();
        }
        for (const auto& comparison : project.comparisons()) {
            add({.comparison = comparison.get()}, *comparison).backtest = comparison->results();
        }
        std::ranges::sort(saved_.analyses, {}, &SavedAnalysis::number);
    }

    SavedProject take() { return std::move(saved_); }

private:
    int placeOf(const DataHandle& data) {
        const auto place = std::ranges::find(handles_, data) - handles_.begin();
        if (place == std::ssize(handles_)) {
            handles_.push_back(data);
            SavedData& saved =
                saved_.data.emplace_back(SavedData{data->name.toStdString(),
                                                   {data->data.series},
                                                   data->origin,
                                                   data->truth,
                                                   project_.notesOf({.data = data}).charts,
                                                   std::ranges::count(project_.data(), data) > 0});
            for (const QString& notice : data->notices) {
                saved.data.notices.push_back(notice.toStdString());
            }
        }
        return static_cast<int>(place);
    }

    template <typename Chosen>
    SavedChoices savedOf(const Chosen& choices) {
        SavedChoices saved = choices.plain();
        for (const DataHandle& source : choices.sources()) {
            saved.data.push_back(placeOf(source));
        }
        return saved;
    }

    template <typename Item>
    SavedAnalysis& add(const ProjectItem& item, const Item& own) {
        const ItemNotes notes = project_.notesOf(item);
        return saved_.analyses.emplace_back(
            SavedAnalysis{.number = own.number(),
                          .name = notes.name.toStdString(),
                          .isComparison = item.comparison != nullptr,
                          .choices = savedOf(own.choices()),
                          .earlierChoices = own.isStale() ? std::optional(savedOf(own.state().ran))
                                                          : std::nullopt,
                          .charts = notes.charts});
    }

    const Project& project_;
    std::vector<DataHandle> handles_;
    SavedProject saved_;
};

/// What a command leaves open, the form must spell out.
Range spanOf(const std::optional<Range>& chosen, const Dataset& data, Axis Series::* axis) {
    Range all = (*data.series.at(0).*axis).range();
    for (const auto& series : data.series) {
        const Range own = (*series.*axis).range();
        all = {std::min(all.first, own.first), std::max(all.last, own.last)};
    }
    const bool isOpen = !chosen || toString(*chosen).ends_with('-');
    return {chosen ? chosen->first : all.first, isOpen ? all.last : chosen->last};
}

Choices choicesOf(const SavedChoices& saved, const std::vector<DataHandle>& data) {
    Choices choices{.source = data.at(saved.data.at(0)),
                    .excludedYears = QString::fromStdString(saved.excludedYears),
                    .horizon = saved.forecast.horizon,
                    .seed = saved.seed,
                    .paths = saved.forecast.paths};
    for (const int place : std::span(saved.data).subspan(1)) {
        choices.partners.push_back(data.at(place));
    }
    const auto takes = [&](Sex sex) {
        return saved.sexes.empty() ? choices.source->seriesOr(sex)->sex == sex
                                   : std::ranges::count(saved.sexes, sex) > 0;
    };
    choices.sex = takes(Sex::Female) ? Sex::Female : takes(Sex::Male) ? Sex::Male : Sex::Total;
    choices.bothSexes = takes(Sex::Female) && takes(Sex::Male);
    choices.withTotal = takes(Sex::Total) && choices.sex != Sex::Total;
    if (choices.bothSexes && !saved.sexes.empty() && saved.sexes.front() == Sex::Male) {
        choices.sex = Sex::Male;
    }
    const Dataset all = choices.data();
    choices.ages = spanOf(saved.ages, all, &Series::ages);
    choices.years = spanOf(saved.years, all, &Series::years);
    return choices;
}

ProjectItem restoreAnalysis(const SavedAnalysis& saved, const std::vector<DataHandle>& data,
                            Jobs& jobs, Project::Contents& contents) {
    const SavedChoices& ran = saved.earlierChoices ? *saved.earlierChoices : saved.choices;
    if (saved.isComparison) {
        const auto read = [&](const SavedChoices& one) {
            return ComparisonChoices{choicesOf(one, data), one.models, one.trainingYears, one.step};
        };
        const Comparison::State state{read(saved.choices), read(ran), saved.backtest};
        return {.comparison =
                    contents.comparisons
                        .emplace_back(std::make_shared<Comparison>(saved.number, state, jobs))
                        .get()};
    }
    const auto read = [&](const SavedChoices& one) {
        Choices choices = choicesOf(one, data);
        choices.model = one.models.at(0);
        return choices;
    };
    const Analysis::State state{read(saved.choices), read(ran), saved.results};
    return {.analysis = contents.analyses
                            .emplace_back(std::make_shared<Analysis>(saved.number, state, jobs))
                            .get()};
}

} // namespace

SavedProject savedFormOf(const Project& project, const ViewChoice& view, const ProjectItem& shown) {
    SavedProject saved = Saver(project).take();
    saved.view = view;
    saved.shown = shown.analysis != nullptr     ? shown.analysis->number()
                  : shown.comparison != nullptr ? shown.comparison->number()
                                                : 0;
    return saved;
}

ProjectItem restore(Project& project, const SavedProject& saved) {
    Project::Contents contents;
    std::vector<DataHandle> data;
    for (const SavedData& one : saved.data) {
        data.push_back(
            std::make_shared<const LoadedData>(LoadedData{QString::fromStdString(one.name),
                                                          {one.data.series},
                                                          toStringList(one.data.notices),
                                                          one.origin,
                                                          one.truth}));
        if (one.listed) {
            contents.data.push_back(data.back());
            contents.notes[{.data = data.back()}].charts = one.charts;
        }
    }
    ProjectItem shown{.data = contents.data.empty() ? nullptr : contents.data.front()};
    for (const SavedAnalysis& analysis : saved.analyses) {
        const ProjectItem item = restoreAnalysis(analysis, data, project.jobs(), contents);
        contents.notes[item] = {QString::fromStdString(analysis.name), analysis.charts};
        shown = analysis.number == saved.shown ? item : shown;
    }
    project.reset(std::move(contents));
    return shown;
}

} // namespace graunt::ui
