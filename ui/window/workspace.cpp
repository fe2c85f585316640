#include "window/workspace.h"

#include "analyses/view.h"
#include "forms/analysis_panel.h"
#include "forms/data_panel.h"
#include "widgets/help_window.h"
#include "window/status_line.h"

#include <QStackedWidget>

#include <algorithm>

namespace graunt::ui {

Workspace::Workspace(Project& project, QWidget* parent)
    : QSplitter(parent), project_(project), list_(new ProjectList(project)),
      panels_(new QStackedWidget), dataPanel_(new DataPanel),
      results_(new ResultsPane(project.jobs())) {
    panels_->addWidget(dataPanel_);
    // The widest panel sets the width of the column, which then never jumps.
    panelFor(producerOf(Product::Forecast));
    addWidget(list_);
    addWidget(panels_);
    addWidget(results_);
    setChildrenCollapsible(false);
    setStretchFactor(2, 1);
    const int em = QFontInfo(font()).pixelSize();
    setSizes({15 * em, panels_->minimumSizeHint().width(), 40 * em});

    connect(list_, &ProjectList::selectionMade, this, &Workspace::showSelected);
    connect(dataPanel_, &DataPanel::choiceChanged, this, &Workspace::showData);
    connect(dataPanel_, &DataPanel::fitRequested, this, &Workspace::runSelected);
    connect(&project, &Project::changed, this, &Workspace::followProject);
    connect(&project, &Project::revisited, this, [this](int id) {
        const int before = list_->selected();
        select(id);
        if (list_->selected() == before) {
            showSelected();
        }
    });
    connect(results_, &ResultsPane::seriesChosen, this, &Workspace::showPart);
    connect(results_, &ResultsPane::fitRequested, this, &Workspace::followUp);
    connect(results_, &ResultsPane::remedyChosen, this, [this](const Remedy& remedy) {
        finishEditing();
        project_.apply(list_->selected(), remedy);
    });
    connect(results_, &ResultsPane::viewEdited, this, &Workspace::viewEdited);
    connect(results_, &ResultsPane::chartEditorOpened, this,
            [this] { charted_ = list_->selected(); });
    connect(results_, &ResultsPane::chartEdited, this,
            [this](const std::string& key, const ChartEdit& edit) {
                if (project_.graph().find(charted_) != nullptr) {
                    project_.editChart(charted_, key, edit);
                }
                results_->setEdits(selected() == nullptr ? ChartEdits() : selected()->charts);
            });
}

AnalysisPanel& Workspace::panelFor(const AnalysisInfo& analysis) {
    AnalysisPanel*& panel = analysisPanels_[analysis.id];
    if (panel == nullptr) {
        panel = new AnalysisPanel(analysis, viewFor(analysis.id).runText(), project_);
        panels_->addWidget(panel);
    }
    return *panel;
}

void Workspace::addListActions(const QList<QAction*>& actions) {
    list_->setContextMenuPolicy(Qt::ActionsContextMenu);
    list_->addActions(actions);
}

void Workspace::followProject() {
    if (offered_ != dataIn(project_.graph())) {
        showSelected();
        return;
    }
    if (const Node* node = selected()) {
        results_->setEdits(node->charts);
        if (!node->isData()) {
            showResults();
        }
    }
    Q_EMIT changed();
}

void Workspace::showSelected() {
    // Hiding a form can end an edit, which must not reach the wrong node.
    if (panel_ != nullptr) {
        std::exchange(panel_, nullptr)->release();
    }
    offered_ = dataIn(project_.graph());
    const Node* node = selected();
    results_->setEdits(node == nullptr ? ChartEdits() : node->charts);
    setHelpPage(*this, "window");
    if (node == nullptr) {
        shown_.clear();
        results_->setPages({});
    } else if (node->isData()) {
        dataPanel_->load(node->result->as<LoadedData>(), offered_);
        panels_->setCurrentWidget(dataPanel_);
        showData();
    } else {
        panel_ = &panelFor(node->info());
        panels_->setCurrentWidget(panel_);
        panel_->load(node->id);
        showResults();
    }
    Q_EMIT changed();
}

void Workspace::showAnew(int id) {
    shown_.clear();
    if (id == list_->selected()) {
        showSelected();
    } else {
        select(id);
    }
}

void Workspace::explore(int source, const std::vector<Sex>& sexes) {
    dataPanel_->load(project_.graph().at(source).result->as<LoadedData>(),
                     dataIn(project_.graph()));
    dataPanel_->showOnly(sexes);
    showAnew(source);
}

void Workspace::showData() {
    std::vector<ExploredSeries> explored = dataPanel_->chosenSeries();
    std::vector<std::shared_ptr<const void>> series(explored.size());
    std::ranges::transform(explored, series.begin(), &ExploredSeries::series);
    if (shown_ != series) {
        shown_ = series;
        results_->setPages(pagesOf(std::move(explored), selected()->result->notices));
    }
}

int Workspace::shownPart() const {
    const Node& node = *selected();
    const AnalysisView& view = viewFor(node.kind);
    const int first = view.firstPartOf(*node.result);
    const auto chosen = chosenParts_.find(node.kind);
    if (chosen == chosenParts_.end() || chosen->second.second != first) {
        return first;
    }
    const auto place = view.partsOf(*node.result).indexOf(chosen->second.first);
    return place < 0 ? first : static_cast<int>(place);
}

void Workspace::showResults() {
    const Node& node = *selected();
    const AnalysisView& view = viewFor(node.kind);
    const Result plan = project_.graph().planOf(node.id);
    setHelpPage(*this, view.helpPage(plan));
    panel_->setNote(view.sizeOf(plan));
    const Progress preview = project_.runner().previewOf(node.id);
    const bool hasPreview = preview.traces || preview.mode;
    using Shown = std::vector<std::shared_ptr<const void>>;
    if (Shown now = hasPreview ? Shown{preview.traces, preview.mode} : Shown{node.result};
        now != shown_) {
        shown_ = std::move(now);
        results_->setPages(hasPreview    ? pagesOf(preview)
                           : node.result ? view.pages(node.result, shownPart())
                                         : ResultPages{});
    }
    results_->setStatus(statusLineOf(project_, node.id), project_.runner().errorOf(node.id));
}

void Workspace::showPart(int part) {
    const Node* node = selected();
    if (node == nullptr || node->isData() || !node->result) {
        return;
    }
    const AnalysisView& view = viewFor(node->kind);
    chosenParts_[node->kind] = {view.partsOf(*node->result).value(part),
                                view.firstPartOf(*node->result)};
    shown_.clear();
    showResults();
}

void Workspace::followUp(int row) {
    const Node& node = *selected();
    const auto draft = viewFor(node.kind).followUp(*node.result, shownPart(), row);
    if (!draft) {
        return;
    }
    const auto isThere = [&](const DataHandle& source) {
        return nodeOf(project_.graph(), source) != 0;
    };
    if (std::ranges::all_of(draft->data.sources(), isThere)) {
        select(project_.add(*draft));
    } else {
        results_->setStatus(statusLineOf(project_, node.id),
                            tr("The data of these results have been removed."));
    }
}

void Workspace::finishEditing() {
    if (panel_ != nullptr) {
        panel_->finishEditing();
    }
}

Draft Workspace::finishedDraft() {
    finishEditing();
    const Node& node = *selected();
    if (node.isData()) {
        return {node.kind, suggestData(node.result->as<LoadedData>(), dataPanel_->sex())};
    }
    return draftOf(project_.graph().planOf(node.id));
}

Graph Workspace::asShown() const {
    Graph graph = project_.graph();
    graph.view = results_->view();
    graph.shown = list_->selected();
    return graph;
}

int Workspace::nearest(Product product) const {
    if (selected() == nullptr) {
        return 0;
    }
    std::vector<int> ids = project_.graph().upstreamOf(selected()->id);
    ids.push_back(selected()->id);
    std::erase_if(ids, [&](int id) { return project_.graph().at(id).info().product != product; });
    return ids.empty() ? 0 : ids.back();
}

bool Workspace::canAdd(const AnalysisInfo& analysis) const {
    return nearest(analysis.inputs.at(0).type) != 0;
}

void Workspace::add(const AnalysisInfo& analysis, const Options& options) {
    Draft context = finishedDraft();
    if (const InputSpec& input = analysis.inputs.at(0); input.type != Product::Data) {
        const Setup setup = selected()->kind == analysis.id ? selected()->setup : Setup{options};
        select(project_.add(analysis.id, {{input.key, {nearest(input.type)}}}, setup));
        return;
    }
    for (const auto& [key, value] : options) {
        context.options[key] = value;
    }
    Draft draft = viewFor(analysis.id).suggest(std::move(context));
    draft.kind = analysis.id;
    select(project_.add(draft));
}

void Workspace::duplicateSelected() {
    finishEditing();
    select(project_.duplicate(selected()->id));
}

void Workspace::runSelected() {
    finishEditing();
    if (selected()->isData()) {
        add(producerOf(Product::Fit));
    } else {
        project_.run(selected()->id);
    }
}

} // namespace graunt::ui
