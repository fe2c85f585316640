#include "window/workspace.h"

#include "forms/data_panel.h"
#include "forms/fit_panel.h"
#include "results/results_pane.h"

#include <QStackedWidget>

#include <algorithm>

namespace graunt::ui {
namespace {

/// Empty while the results are those of the options shown.
QString statusOf(const Analysis& analysis) {
    QString status;
    switch (analysis.status()) {
    case Analysis::Status::Current:
        return {};
    case Analysis::Status::Fitting:
        status = QObject::tr("Fitting…");
        break;
    case Analysis::Status::Edited:
        status = QObject::tr("Press Fit to use the new options.");
        break;
    case Analysis::Status::Cancelled:
        status = QObject::tr("The fit was cancelled. Press Fit to run it again.");
        break;
    case Analysis::Status::Failed:
        status = QObject::tr("These options could not be fitted.");
        break;
    }
    return analysis.isStale()
               ? QObject::tr("%1 The results below are from earlier options.").arg(status)
               : status;
}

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
      results_(new ResultsPane(project.jobs())) {
    panels_->addWidget(dataPanel_);
    panels_->addWidget(fitPanel_);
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
            const Choices choices = fitPanel_->choices();
            if (choices.sex != editing_->choices().sex) {
                chosenSeries_.clear();
            }
            editing_->setChoices(choices, fitPanel_->refitsOnEdit());
        }
    });
    connect(results_, &ResultsPane::seriesChosen, this, &Workspace::showSeries);
    connect(&project, &Project::analysisChanged, this, [this](const Analysis& analysis) {
        if (&analysis == selected().analysis) {
            showResults(analysis);
            Q_EMIT changed();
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
    if (Analysis* analysis = selected().analysis) {
        fitPanel_->load(project_.data(), analysis->choices());
        panels_->setCurrentWidget(fitPanel_);
        showResults(*analysis);
        editing_ = analysis;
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

void Workspace::showData() {
    std::vector<ExploredSeries> explored = dataPanel_->chosenSeries();
    std::vector<std::shared_ptr<const void>> series(explored.size());
    std::ranges::transform(explored, series.begin(), &ExploredSeries::series);
    if (shown_ != series) {
        shown_ = series;
        results_->setPages(pagesOf(std::move(explored), selected().data->notices));
    }
}

void Workspace::showResults(const Analysis& analysis) {
    if (shown_.size() != 1 || shown_[0] != analysis.results()) {
        const auto& results = analysis.results();
        shown_ = {results};
        results_->setPages(
            results ? pagesOf(results, seriesToShow(*results, analysis.choices(), chosenSeries_))
                    : ResultPages{});
    }
    results_->setStatus(statusOf(analysis), analysis.error());
}

void Workspace::showSeries(int series) {
    const Analysis* analysis = selected().analysis;
    if (analysis != nullptr && analysis->results() &&
        series < std::ssize(analysis->results()->fit.series)) {
        chosenSeries_ = analysis->results()->fit.series[series].data->label();
        shown_.clear();
        showResults(*analysis);
    }
}

void Workspace::newFit(const std::string& modelId) {
    if (editing_) {
        fitPanel_->finishEditing();
    }
    Choices choices =
        editing_ ? editing_->choices() : suggestChoices(selected().data, dataPanel_->sex());
    choices.model = {.id = modelId};
    select({.analysis = &project_.addAnalysis(choices)});
}

void Workspace::duplicateFit() {
    fitPanel_->finishEditing();
    select({.analysis = &project_.addAnalysis(editing_->choices())});
}

void Workspace::fitSelected() {
    if (editing_) {
        fitPanel_->finishEditing();
        editing_->fit();
    } else {
        newFit(suggestChoices(selected().data, dataPanel_->sex()).model.id);
    }
}

ViewSettings Workspace::viewSettings() const {
    return results_->viewSettings();
}

} // namespace graunt::ui
