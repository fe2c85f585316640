#include "results/table_model.h"

#include "figure/ticks.h"
#include "widgets/widgets.h"

#include <QLocale>

#include <cmath>

namespace graunt::ui {

void TableModel::setTable(Table table) {
    beginResetModel();
    table_ = std::move(table);
    endResetModel();
}

int TableModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(table_.rowCount);
}

int TableModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(table_.columns.size());
}

QVariant TableModel::data(const QModelIndex& index, int role) const {
    if (role != Qt::DisplayRole && role != Qt::ToolTipRole && role != Qt::TextAlignmentRole) {
        return {};
    }
    const TableCell cell = table_.row(index.row()).at(index.column());
    const auto* text = std::get_if<std::string>(&cell);
    if (role == Qt::TextAlignmentRole) {
        return (Qt::AlignVCenter | (text != nullptr ? Qt::AlignLeft : Qt::AlignRight)).toInt();
    }
    if (text != nullptr) {
        const QString words = QString::fromStdString(*text);
        return role == Qt::DisplayRole ? words : toolTipOf(words);
    }
    const auto* whole = std::get_if<int>(&cell);
    const double number = whole != nullptr ? *whole : std::get<double>(cell);
    if (std::isnan(number)) {
        return {};
    }
    return role == Qt::DisplayRole ? formatNumber(number, 6)
                                   : QString::number(number, 'g', QLocale::FloatingPointShortest);
}

QVariant TableModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Horizontal && role == Qt::DisplayRole) {
        return QString::fromStdString(table_.columns.at(section));
    }
    return QAbstractTableModel::headerData(section, orientation, role);
}

} // namespace graunt::ui
