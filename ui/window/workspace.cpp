#include "window/workspace.h"

#include "forms/comparison_panel.h"
#include "forms/data_panel.h"
#include "forms/fit_panel.h"
#include "widgets/panel_layout.h"

#include "text/manual.h"
#include "widgets/help_window.h"
#include "window/status_line.h"

#include <QStackedWidget>

#include <algorithm>

namespace graunt::ui {
namespace {

/// The series with that label, else the one that the form names first.
int seriesToShow(const Results& results, const Choices& choices, const std::string& label) {
    const std::vector<SeriesFit>& all = results.fit.series;
    auto found = std::ranges::find(all, label, [](const SeriesFit& s) { return s.data->label(); });
    if (found == all.end()) {
        found = std::ranges::find(all, choices.sex, [](const SeriesFit& s) { return s.data->sex; });
    }
    return found == all.end() ? 0 : static_cast<int>(found - all.begin());
}

} // namespace

Workspace::Workspace(Project& project, QWidget* parent)
    : QSplitter(parent), project_(project), list_(new ProjectList(project)),
      panels_(new QStackedWidget), dataPanel_(new DataPanel), fitPanel_(new FitPanel),
      comparisonPanel_(new ComparisonPanel), results_(new ResultsPane(project.jobs())) {
    panels_->addWidget(dataPanel_);
    panels_->addWidget(fitPanel_);
    panels_->addWidget(comparisonPanel_);
    addWidget(list_);
    addWidget(panels_);
    addWidget(results_);
    setChildrenCollapsible(false);
    setStretchFactor(2, 1);
    const int em = QFontInfo(font()).pixelSize();
    setSizes({14 * em, panels_->minimumSizeHint().width(), 40 * em});

    connect(list_, &ProjectList::selectionMade, this, &Workspace::showSelected);
    connect(dataPanel_, &DataPanel::choiceChanged, this, &Workspace::showData);
    connect(dataPanel_, &DataPanel::fitRequested, this, &Workspace::fitSelected);
    connect(fitPanel_, &FitPanel::fitRequested, this, &Workspace::fitSelected);
    connect(fitPanel_, &FitPanel::edited, this, [this] {
        if (editing_) {
            inFitPanel_ = fitPanel_->choices();
            if (inFitPanel_.sex != editing_->choices().sex) {
                chosenSeries_.clear();
            }
            editing_->setChoices(inFitPanel_, fitPanel_->refitsOnEdit());
        }
    });
    connect(results_, &ResultsPane::seriesChosen, this, &Workspace::showSeries);
    connect(&project, &Project::analysisChanged, this, [this](const Analysis& analysis) {
        if (&analysis == selected().analysis) {
            showResults(analysis);
            Q_EMIT changed();
        }
    });
    connect(results_, &ResultsPane::viewEdited, this, &Workspace::viewEdited);
    connect(results_, &ResultsPane::chartEditorOpened, this, [this] { charted_ = selected(); });
    connect(results_, &ResultsPane::chartEdited, this,
            [this](const std::string& key, const ChartEdit& edit) {
                if (project_.contains(charted_)) {
                    project_.editChart(charted_, key, edit);
                }
                showEdits();
            });
    connect(&project, &Project::notesChanged, this, &Workspace::showEdits);
    connectComparisons();
}

void Workspace::connectComparisons() {
    connect(comparisonPanel_, &ComparisonPanel::runRequested, this, &Workspace::fitSelected);
    connect(comparisonPanel_, &ComparisonPanel::edited, this, [this] {
        if (comparing_) {
            inComparisonPanel_ = comparisonPanel_->choices();
            comparing_->setChoices(inComparisonPanel_);
        }
    });
    connect(&project_, &Project::comparisonChanged, this, [this](const Comparison& comparison) {
        if (&comparison == selected().comparison) {
            showResults(comparison);
            Q_EMIT changed();
        }
    });
    connect(results_, &ResultsPane::fitRequested, this, [this](int model) {
        const Choices choices = comparing_->ran().narrowedTo(comparedSeries_).fitOf(model);
        if (std::ranges::all_of(choices.sources(), [&](const DataHandle& source) {
                return project_.contains({.data = source});
            })) {
            select({.analysis = &project_.addAnalysis(choices)});
        } else {
            results_->setStatus(statusOf(*comparing_),
                                tr("The data of these results have been removed."));
        }
    });
}

void Workspace::addListActions(const QList<QAction*>& actions) {
    list_->setContextMenuPolicy(Qt::ActionsContextMenu);
    list_->addActions(actions);
}

void Workspace::showSelected() {
    // Hiding or refilling the form can end an edit, which must not reach the wrong fit.
    editing_.clear();
    comparing_.clear();
    showEdits();
    setHelpPage(*this, selected().comparison != nullptr ? "backtests" : "window");
    if (Analysis* analysis = selected().analysis) {
        fitPanel_->load(project_.data(), analysis->choices());
        inFitPanel_ = fitPanel_->choices();
        panels_->setCurrentWidget(fitPanel_);
        showResults(*analysis);
        editing_ = analysis;
    } else if (Comparison* comparison = selected().comparison) {
        comparisonPanel_->load(project_.data(), comparison->choices());
        inComparisonPanel_ = comparisonPanel_->choices();
        panels_->setCurrentWidget(comparisonPanel_);
        showResults(*comparison);
        comparing_ = comparison;
    } else if (selected().data) {
        dataPanel_->load(selected().data, project_.data());
        panels_->setCurrentWidget(dataPanel_);
        showData();
    } else {
        shown_.clear();
        results_->setPages({});
    }
    Q_EMIT changed();
}

void Workspace::showEdits() {
    results_->setEdits(project_.notesOf(selected()).charts);
}

void Workspace::showAnew(const ProjectItem& item) {
    shown_.clear();
    if (item == selected()) {
        showSelected();
    } else {
        select(item);
    }
}

void Workspace::explore(const DataHandle& source, const std::vector<Sex>& sexes) {
    dataPanel_->load(source, project_.data());
    dataPanel_->showOnly(sexes);
    showAnew({.data = source});
}

void Workspace::showData() {
    std::vector<ExploredSeries> explored = dataPanel_->chosenSeries();
    std::vector<std::shared_ptr<const void>> series(explored.size());
    std::ranges::transform(explored, series.begin(), &ExploredSeries::series);
    if (shown_ != series) {
        shown_ = series;
        results_->setPages(pagesOf(std::move(explored), selected().data->notices));
    }
}

int Workspace::shownSeries() const {
    const Analysis& analysis = *selected().analysis;
    return seriesToShow(*analysis.results(), analysis.choices(), chosenSeries_);
}

ResultPages Workspace::pagesOfFit(const Analysis& analysis) const {
    const int series = shownSeries();
    std::shared_ptr<const KnownTruth> truth;
    for (const DataHandle& source : analysis.state().ran.sources()) {
        if (source->truth && isDrawnFrom(*analysis.results()->observed[series], source->data)) {
            truth = source->truth;
        }
    }
    return pagesOf(analysis.results(), series, truth);
}

void Workspace::showResults(const Analysis& analysis) {
    setHelpPage(*this, pageOfModel(analysis.choices().model.id));
    if (analysis.hasPreview()) {
        shown_.clear();
        results_->setPages(pagesOf(analysis.preview()));
    } else if (shown_.size() != 1 || shown_[0] != analysis.results()) {
        const auto& results = analysis.results();
        shown_ = {results};
        results_->setPages(results ? pagesOfFit(analysis) : ResultPages{});
    }
    results_->setStatus(statusOf(analysis), analysis.error());
}

void Workspace::showResults(const Comparison& comparison) {
    if (const auto& results = comparison.results(); shown_.size() != 1 || shown_[0] != results) {
        shown_ = {results};
        const auto series = results ? std::ssize(results->series) : 0;
        results_->setPages(
            results
                ? pagesOf(results, series > 1 && comparedSeries_ <= series ? comparedSeries_ : 0)
                : ResultPages{});
    }
    results_->setStatus(statusOf(comparison), comparison.error());
}

void Workspace::showSeries(int series) {
    if (comparing_) {
        comparedSeries_ = series;
        shown_.clear();
        showResults(*comparing_);
    }
    const Analysis* analysis = selected().analysis;
    if (analysis != nullptr && analysis->results() &&
        series < std::ssize(analysis->results()->fit.series)) {
        chosenSeries_ = analysis->results()->fit.series[series].data->label();
        shown_.clear();
        showResults(*analysis);
    }
}

void Workspace::finishEditing() {
    if (editing_) {
        ui::finishEditing(*fitPanel_);
        if (fitPanel_->choices() != inFitPanel_) {
            Q_EMIT fitPanel_->edited();
        }
    } else if (comparing_) {
        ui::finishEditing(*comparisonPanel_);
        if (comparisonPanel_->choices() != inComparisonPanel_) {
            Q_EMIT comparisonPanel_->edited();
        }
    }
}

Choices Workspace::finishedChoices() {
    finishEditing();
    if (editing_) {
        return editing_->choices();
    }
    return comparing_ ? comparing_->choices().data.withModel({models().front().id})
                      : suggestChoices(selected().data, dataPanel_->sex());
}

void Workspace::newFit(const std::string& modelId) {
    select({.analysis = &project_.addAnalysis(finishedChoices().withModel({modelId}))});
}

void Workspace::newComparison() {
    select({.comparison = &project_.addComparison(suggestComparison(finishedChoices()))});
}

void Workspace::duplicateSelected() {
    finishEditing();
    select(project_.duplicate(selected()));
}

void Workspace::fitSelected() {
    const Choices choices = finishedChoices();
    if (editing_) {
        editing_->fit();
    } else if (comparing_) {
        comparing_->run();
    } else {
        newFit(choices.model.id);
    }
}

} // namespace graunt::ui
