#pragma once

#include "project/project.h"

#include <QTreeWidget>

namespace graunt::ui {

/// The project's nodes, each under the first of its inputs. One of them is selected.
class ProjectList : public QTreeWidget {
    Q_OBJECT

public:
    explicit ProjectList(const Project& project, QWidget* parent = nullptr);

    /// The node's id; 0 in an empty project.
    int selected() const { return selected_; }
    /// It does nothing if there is no such node.
    void select(int id);

Q_SIGNALS:
    /// Another node is selected.
    void selectionMade();

protected:
    QItemSelectionModel::SelectionFlags selectionCommand(const QModelIndex& index,
                                                         const QEvent* event) const override;

private:
    void rebuild();
    QTreeWidgetItem* rowOf(int id);
    /// Brings the texts up to date.
    void describe();

    const Project& project_;
    std::map<int, QTreeWidgetItem*> rows_;
    int selected_ = 0;
};

} // namespace graunt::ui
