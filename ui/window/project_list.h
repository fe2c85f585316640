#pragma once

#include "window/entry.h"

#include <QTreeWidget>

namespace graunt::ui {

/// The project's nodes, each under the first of its inputs, and then its figures, its tables and
/// its report. One of them is selected.
class ProjectList : public QTreeWidget {
    Q_OBJECT

public:
    explicit ProjectList(const Project& project, QWidget* parent = nullptr);

    Entry selected() const { return selected_; }
    /// The node that is selected, or else the one that was selected last; 0 in an empty project.
    int lastNode() const { return lastNode_; }
    /// It does nothing if there is no such entry.
    void select(Entry entry);

Q_SIGNALS:
    /// Another entry is selected.
    void selectionMade();

protected:
    QItemSelectionModel::SelectionFlags selectionCommand(const QModelIndex& index,
                                                         const QEvent* event) const override;
    void drawRow(QPainter* painter, const QStyleOptionViewItem& option,
                 const QModelIndex& index) const override;
    void drawBranches(QPainter* painter, const QRect& area,
                      const QModelIndex& index) const override;

private:
    void rebuild();
    QTreeWidgetItem* rowOf(int id);
    void addItemRows();
    /// Brings the texts up to date.
    void describe();
    void setTexts(Entry entry, const QString& title, const QString& detail);

    const Project& project_;
    std::map<Entry, QTreeWidgetItem*> rows_;
    Entry selected_;
    int lastNode_ = 0;
};

} // namespace graunt::ui
