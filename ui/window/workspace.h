#pragma once

#include "results/results_pane.h"
#include "window/project_list.h"

#include <QSplitter>

class QStackedWidget;

namespace graunt::ui {

class ComparisonPanel;
class DataPanel;
class FitPanel;

/// The project list, the options of the selected item, and its results, side by side.
class Workspace : public QSplitter {
    Q_OBJECT

public:
    explicit Workspace(Project& project, QWidget* parent = nullptr);

    const ProjectItem& selected() const { return list_->selected(); }
    void select(const ProjectItem& item) { list_->select(item); }
    void addListActions(const QList<QAction*>& actions);

    /// Adds a fit of the selected data, or of the same data as the selected fit.
    void newFit(const std::string& modelId);
    /// Likewise, starting from the selected fit's model.
    void newComparison();
    void duplicateSelected();
    /// Fits the selected data or fit, or runs the selected comparison.
    void fitSelected();
    /// Takes in what is still being typed.
    void finishEditing();
    /// After that, the data's part of what is selected.
    Choices finishedChoices();
    /// Its place among the selected fit's.
    int shownSeries() const;

    const ViewChoice& view() const { return results_->view(); }
    /// These two take effect with the next item that is shown.
    void setView(const ViewChoice& view) { results_->setView(view); }
    void want(const ResultsPane::Focus& focus) { results_->want(focus); }
    /// Selects it, and starts its results pane afresh even if it was selected.
    void showAnew(const ProjectItem& item);
    /// Likewise, with these sexes charted.
    void explore(const DataHandle& source, const std::vector<Sex>& sexes);
    void showCsvFormat() { results_->showCsvFormat(); }

Q_SIGNALS:
    /// Another item is shown, or the shown one has changed.
    void changed();
    /// By the user, other than in its year or ages.
    void viewEdited();

private:
    void showSelected();
    void showData();
    void showResults(const Analysis& analysis);
    void showResults(const Comparison& comparison);
    void showSeries(int series);
    void showEdits();
    ResultPages pagesOfFit(const Analysis& analysis) const;
    void connectComparisons();

    Project& project_;
    ProjectList* list_;
    QStackedWidget* panels_;
    DataPanel* dataPanel_;
    FitPanel* fitPanel_;
    ComparisonPanel* comparisonPanel_;
    ResultsPane* results_;
    /// The fit that the form was filled from, and that its edits go to.
    QPointer<Analysis> editing_;
    QPointer<Comparison> comparing_;
    /// What their forms last held. A command can save choices that a form would put otherwise.
    Choices inFitPanel_;
    ComparisonChoices inComparisonPanel_;
    /// The item whose chart is in the editor. A job that ends meanwhile may select another.
    ProjectItem charted_;
    /// What the results pane holds, so that it is not refilled and its zooms lost for nothing.
    std::vector<std::shared_ptr<const void>> shown_;
    /// The label of the series last chosen among a fit's several.
    std::string chosenSeries_;
    /// Likewise among a comparison's; 0 for all.
    int comparedSeries_ = 0;
};

} // namespace graunt::ui
