#pragma once

#include "project/project.h"

#include <QTreeWidget>

namespace graunt::ui {

/// The project's data, fits and comparisons, of which one is selected.
class ProjectList : public QTreeWidget {
    Q_OBJECT

public:
    explicit ProjectList(const Project& project, QWidget* parent = nullptr);

    const ProjectItem& selected() const { return selected_; }
    void select(const ProjectItem& item);

Q_SIGNALS:
    /// Another item is selected, or the project's contents have changed around it.
    void selectionMade();

protected:
    QItemSelectionModel::SelectionFlags selectionCommand(const QModelIndex& index,
                                                         const QEvent* event) const override;

private:
    void rebuild();
    void addHeading(const QString& title);
    void addRow(const ProjectItem& item);
    /// Brings the texts of the fits and comparisons up to date.
    void describe();

    const Project& project_;
    std::vector<std::pair<ProjectItem, QTreeWidgetItem*>> rows_;
    ProjectItem selected_;
};

} // namespace graunt::ui
