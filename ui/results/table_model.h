#pragma once

#include "pages/readable_table.h"

#include <QAbstractTableModel>

#include <unordered_map>

namespace graunt::ui {

/// Shows a readable table. A number's tool tip has all its digits.
class TableModel : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    /// A table of the same shape as the last keeps the view's place and its selection.
    void setTable(ReadableTable table, const TableLayout& layout);
    const ReadableTable& table() const { return table_; }

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    QVariant alignmentOf(int column, Qt::Alignment vertical) const;

    ReadableTable table_;
    QStringList headings_;
    /// The rows that were last in view, since a row is made anew each time that it is asked for.
    mutable std::unordered_map<int, TableRow> rows_;
};

} // namespace graunt::ui
