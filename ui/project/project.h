#pragma once

#include "project/comparison.h"

#include <QUndoStack>

namespace graunt::ui {

/// A population, a fit, a comparison, or nothing.
struct ProjectItem {
    DataHandle data;
    Analysis* analysis = nullptr;
    Comparison* comparison = nullptr;

    auto operator<=>(const ProjectItem&) const = default;
};

/// What the user has added to an item, besides its choices.
struct ItemNotes {
    /// Of a fit or a comparison; empty for its usual one.
    QString name;
    ChartEdits charts;
};

/// The loaded data, the fits and the comparisons. Adding, removing, naming and editing a chart can
/// be undone.
class Project : public QObject {
    Q_OBJECT

public:
    /// A step of the history shares its items with the next.
    struct Contents {
        std::vector<DataHandle> data;
        std::vector<std::shared_ptr<Analysis>> analyses;
        std::vector<std::shared_ptr<Comparison>> comparisons;
        std::map<ProjectItem, ItemNotes> notes;
    };

    Project();

    const std::vector<DataHandle>& data() const { return contents_.data; }
    const std::vector<std::shared_ptr<Analysis>>& analyses() const { return contents_.analyses; }
    const std::vector<std::shared_ptr<Comparison>>& comparisons() const {
        return contents_.comparisons;
    }
    bool contains(const ProjectItem& item) const;
    ItemNotes notesOf(const ProjectItem& item) const;
    /// The user's name for it, else "State space" or "Test of 3 models".
    QString nameOf(const ProjectItem& item) const;
    /// Whether a fit or a comparison has it.
    bool uses(const DataHandle& data) const;
    Jobs& jobs() { return jobs_; }
    QUndoStack& history() { return history_; }

    /// Adds each population in order of name, unless the same numbers are already loaded, and
    /// returns the first.
    DataHandle addData(const Dataset& dataset, const DataOrigin& origin = {},
                       const std::shared_ptr<const KnownTruth>& truth = {});
    /// Starts its fit too.
    Analysis& addAnalysis(const Choices& choices);
    /// Likewise.
    Comparison& addComparison(const ComparisonChoices& choices);
    /// Of a fit or a comparison, with its results and its chart edits.
    ProjectItem duplicate(const ProjectItem& item);
    /// Data take with them the fits and comparisons that use them.
    void remove(const ProjectItem& item);
    void rename(const ProjectItem& item, const QString& name);
    void editChart(const ProjectItem& item, const std::string& key, const ChartEdit& edit);
    /// Starts anew, with no history.
    void reset(Contents contents);

Q_SIGNALS:
    /// Something was added or removed. What was removed lives until this has been handled.
    void changed();
    void notesChanged();
    void analysisChanged(const graunt::ui::Analysis& analysis);
    void comparisonChanged(const graunt::ui::Comparison& comparison);
    /// After any of those.
    void modified();
    /// A step that concerns the item was undone or redone. It may be gone.
    void revisited(const graunt::ui::ProjectItem& item);

private:
    class Step;

    void commit(const QString& title, Contents next, const ProjectItem& item);
    void setContents(Contents next);

    int lastNumber_ = 0;
    Jobs jobs_;
    Contents contents_;
    QUndoStack history_;
};

} // namespace graunt::ui
