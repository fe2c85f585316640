#pragma once

#include <graunt/tables.h>

#include <QAbstractTableModel>

namespace graunt::ui {

/// Shows numbers to six digits, and in full in their tool tips.
class TableModel : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void setTable(Table table);
    const Table& table() const { return table_; }

    int rowCount(const QModelIndex& parent) const override;
    int columnCount(const QModelIndex& parent) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    Table table_;
};

} // namespace graunt::ui
