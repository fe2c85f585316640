#include "results/table_model.h"

#include "text/manual.h"
#include "widgets/widgets.h"

namespace graunt::ui {
namespace {

/// On lines of a few words, so that a long heading does not widen its column.
QString foldedHeading(const QString& heading) {
    constexpr int longestLine = 13;
    QStringList lines{QString()};
    for (const QString& word : heading.split(' ')) {
        if (!lines.last().isEmpty() && lines.last().size() + 1 + word.size() > longestLine) {
            lines.append(QString());
        }
        lines.last() += lines.last().isEmpty() ? word : ' ' + word;
    }
    return lines.join('\n');
}

} // namespace

void TableModel::setTable(ReadableTable table, const TableLayout& layout) {
    QStringList headings;
    for (int place = 0; place < table.columnCount(); ++place) {
        const bool isSorted = table.column(place).name == layout.sortBy && !layout.sortBy.empty();
        headings.append(foldedHeading(table.heading(place)) + (!isSorted           ? ""
                                                               : layout.descending ? " ▾"
                                                                                   : " ▴"));
    }
    const bool isSameShape = headings.size() == headings_.size() &&
                             table.rowCount() == table_.rowCount() && table.rowCount() > 0 &&
                             !headings.isEmpty();
    if (!isSameShape) {
        beginResetModel();
    }
    table_ = std::move(table);
    headings_ = headings;
    rows_.clear();
    if (isSameShape) {
        Q_EMIT headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
        Q_EMIT dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
    } else {
        endResetModel();
    }
}

int TableModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(table_.rowCount());
}

int TableModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : table_.columnCount();
}

QVariant TableModel::alignmentOf(int column, Qt::Alignment vertical) const {
    const auto isText = [this](int place) {
        return table_.column(place).type == ColumnSpec::Type::Text;
    };
    // A short word at the left of its column would run into the number before it.
    const bool followsNumber = column > 1 && !isText(column - 1) &&
                               table_.column(column).role == ColumnSpec::Role::Dimension;
    return (vertical | (!isText(column) ? Qt::AlignRight
                        : followsNumber ? Qt::AlignHCenter
                                        : Qt::AlignLeft))
        .toInt();
}

QVariant TableModel::data(const QModelIndex& index, int role) const {
    if (role == Qt::TextAlignmentRole) {
        return alignmentOf(index.column(), Qt::AlignVCenter);
    }
    if (role != Qt::DisplayRole && role != Qt::ToolTipRole) {
        return {};
    }
    constexpr std::size_t mostKept = 500;
    if (!rows_.contains(index.row())) {
        if (rows_.size() > mostKept) {
            rows_.clear();
        }
        rows_[index.row()] = table_.row(index.row());
    }
    const TableCell& cell = rows_[index.row()].at(index.column());
    return role == Qt::DisplayRole ? table_.text(index.column(), cell)
                                   : toolTipOf(QString::fromStdString(cellText(cell)));
}

QVariant TableModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || section < 0 || section >= columnCount()) {
        return {};
    }
    const ColumnSpec& column = table_.column(section);
    switch (role) {
    case Qt::DisplayRole:
        return headings_[section];
    case Qt::TextAlignmentRole:
        return alignmentOf(section, Qt::AlignBottom);
    case Qt::ToolTipRole:
        return toolTipOf(
            (declared(column.explanation) + ' ' + QObject::tr("Click to sort by this column."))
                .trimmed());
    default:
        return {};
    }
}

} // namespace graunt::ui
