#include "results/leaderboard.h"

#include "figure/ticks.h"
#include "widgets/frozen_table.h"
#include "widgets/widgets.h"

#include <QBoxLayout>
#include <QEvent>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QScrollBar>
#include <QStandardItemModel>

#include <cmath>

namespace graunt::ui {
namespace {

constexpr int sortRole = Qt::UserRole;
constexpr int modelRole = Qt::UserRole + 1;
constexpr int nameColumn = 1;
constexpr const char* orderProperty = "order";

/// To four digits, zeros included, so that a column lines up.
QString textOf(double number) {
    if (std::isnan(number)) {
        return {};
    }
    const double size = std::abs(number);
    return size > 1e-4 && size < 1e9
               ? formatFixed(number,
                             std::max(0, 3 - static_cast<int>(std::floor(std::log10(size)))))
               : formatNumber(number, 4);
}

/// A blank comes last, whichever way its column is sorted.
class Item : public QStandardItem {
public:
    bool operator<(const QStandardItem& other) const override {
        if (text().isEmpty() == other.text().isEmpty()) {
            return QStandardItem::operator<(other);
        }
        return text().isEmpty() == (model()->property(orderProperty) == Qt::DescendingOrder);
    }
};

class BoardModel : public QStandardItemModel {
public:
    using QStandardItemModel::QStandardItemModel;

    void sort(int column, Qt::SortOrder order) override {
        setProperty(orderProperty, order);
        QStandardItemModel::sort(column, order);
    }
};

QStandardItem* itemOf(const TableCell& cell, int model) {
    auto* item = new Item;
    item->setEditable(false);
    item->setData(model, modelRole);
    if (const auto* text = std::get_if<std::string>(&cell)) {
        item->setText(QString::fromStdString(*text));
        item->setToolTip(toolTipOf(item->text()));
        item->setData(item->text(), sortRole);
        return item;
    }
    const double number =
        std::holds_alternative<int>(cell) ? std::get<int>(cell) : std::get<double>(cell);
    item->setText(std::holds_alternative<int>(cell) ? QString::number(number) : textOf(number));

    item->setData(std::isnan(number) ? QVariant() : number, sortRole);
    item->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
    return item;
}

} // namespace

Leaderboard::Leaderboard(QWidget* parent)
    : QWidget(parent), model_(new BoardModel(this)), view_(new FrozenTable(model_)),
      use_(new QPushButton(tr("Use these settings"))) {
    model_->setSortRole(sortRole);
    view_->setObjectName("leaderboard");
    view_->setAccessibleName(tr("Leaderboard"));
    view_->setSelectionMode(QAbstractItemView::SingleSelection);
    whenFontChanges(*view_, [this] { fitToContents(); });
    use_->setObjectName("useSettings");

    auto* row = new QHBoxLayout;
    row->addWidget(use_);
    row->addWidget(footnote(tr("This fits the chosen model, or else the best one, to the latest "
                               "years of the same series.")),
                   1);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(view_);
    column->addLayout(row);
    connect(view_, &FrozenTable::headingClicked, this, [this](int clicked) {
        const bool reverses = clicked == sortColumn_ && sortOrder_ == Qt::AscendingOrder;
        sortColumn_ = clicked;
        sortOrder_ = reverses ? Qt::DescendingOrder : Qt::AscendingOrder;
        model_->sort(sortColumn_, sortOrder_);
    });
    connect(use_, &QPushButton::clicked, this, [this] {
        if (const auto model = chosenModel() ? chosenModel() : best_) {
            Q_EMIT fitRequested(*model);
        }
    });
    connect(view_->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            [this] { use_->setEnabled(best_ || chosenModel()); });
}

std::optional<int> Leaderboard::chosenModel() const {
    const QModelIndexList rows = view_->selectionModel()->selectedRows();
    return rows.isEmpty() ? std::nullopt : std::optional(rows.front().data(modelRole).toInt());
}

void Leaderboard::setRanking(const Ranking& ranking) {
    const std::optional<int> chosen = chosenModel();
    const Table& table = ranking.table;
    const int scrolled = view_->horizontalScrollBar()->value();
    model_->setRowCount(0);
    model_->setColumnCount(static_cast<int>(table.columns.size()));
    for (int column = 0; column < model_->columnCount(); ++column) {
        model_->setHeaderData(column, Qt::Horizontal,
                              QString::fromStdString(table.columns[column]));
        model_->setHeaderData(column, Qt::Horizontal, toolTipOf(ranking.explanations[column]),
                              Qt::ToolTipRole);
    }
    for (std::size_t row = 0; row < table.rowCount; ++row) {
        QList<QStandardItem*> items;
        for (const TableCell& cell : table.row(row)) {
            items.append(itemOf(cell, ranking.models[row]));
        }
        model_->appendRow(items);
    }
    best_ = std::holds_alternative<int>(table.row(0).front())
                ? std::optional(ranking.models.front())
                : std::nullopt;
    use_->setEnabled(best_.has_value());
    model_->sort(sortColumn_ < model_->columnCount() ? sortColumn_ : 0, sortOrder_);
    for (int row = 0; row < model_->rowCount(); ++row) {
        if (model_->item(row)->data(modelRole).toInt() == chosen) {
            view_->selectionModel()->select(model_->index(row, 0),
                                            QItemSelectionModel::ClearAndSelect |
                                                QItemSelectionModel::Rows);
        }
    }
    fitToContents();
    view_->horizontalScrollBar()->setValue(scrolled);
}

void Leaderboard::changeEvent(QEvent* event) {
    QWidget::changeEvent(event);
    if (event->type() == QEvent::FontChange) {
        // Once the table has the new font too.
        QMetaObject::invokeMethod(this, &Leaderboard::fitToContents, Qt::QueuedConnection);
    }
}

void Leaderboard::fitToContents() {
    constexpr int mostRows = 8;
    view_->resizeColumnsToContents();
    view_->setColumnWidth(nameColumn,
                          std::min(view_->columnWidth(nameColumn), 20 * fontMetrics().height()));
    view_->freezeColumns(nameColumn + 1);
    view_->setFixedHeight(
        view_->horizontalHeader()->sizeHint().height() +
        std::min(model_->rowCount(), mostRows) * view_->verticalHeader()->defaultSectionSize() +
        view_->horizontalScrollBar()->sizeHint().height() + 2 * view_->frameWidth());
}

} // namespace graunt::ui
