#include "compose/order_list.h"

#include "widgets/widgets.h"

#include <QBoxLayout>
#include <QListWidget>
#include <QPushButton>

#include <algorithm>

namespace graunt::ui {

OrderList::OrderList(const QString& name, const QString& title, QPushButton* first, int fewestRows)
    : list_(new QListWidget), fewestRows_(fewestRows),
      up_(namedButton(name + "Up", {}, this, [this] { move(-1); })),
      down_(namedButton(name + "Down", {}, this, [this] { move(1); })),
      remove_(namedButton(name + "Remove", {}, this,
                          [this] { Q_EMIT removalRequested(currentRow()); })) {
    list_->setObjectName(name);
    list_->setAccessibleName(title);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(first, 1);
    for (const auto& [button, icon, text] : {std::tuple{up_, "up", tr("Move up")},
                                             {down_, "down", tr("Move down")},
                                             {remove_, "remove", tr("Remove")}}) {
        button->setIcon(iconNamed(icon));
        button->setToolTip(text);
        button->setAccessibleName(text);
        buttons->addWidget(button);
    }
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(list_);
    column->addLayout(buttons);
    connect(list_, &QListWidget::currentRowChanged, this, [this] {
        enableButtons();
        Q_EMIT currentRowChanged();
    });
    connect(list_, &QListWidget::itemDoubleClicked, this, &OrderList::rowActivated,
            Qt::QueuedConnection);
}

void OrderList::setRows(const QStringList& rows) {
    const QSignalBlocker blocker(list_);
    const int current = currentRow();
    while (list_->count() > rows.size()) {
        delete list_->takeItem(list_->count() - 1);
    }
    for (int row = 0; row < rows.size(); ++row) {
        QListWidgetItem& item =
            row < list_->count() ? *list_->item(row) : *new QListWidgetItem(list_);
        item.setText(rows[row]);
        item.setToolTip(toolTipOf(rows[row]));
    }
    list_->setCurrentRow(std::min(std::max(current, 0), list_->count() - 1));
    enableButtons();
}

int OrderList::currentRow() const {
    return list_->currentRow();
}

void OrderList::setCurrentRow(int row) {
    list_->setCurrentRow(row);
}

void OrderList::setVisibleRows(int rows) {
    whenFontChanges(*list_, [this, rows] {
        list_->setFixedHeight(rows * (list_->fontMetrics().height() + 2) + 6);
    });
}

void OrderList::move(int step) {
    const int row = currentRow();
    Q_EMIT swapRequested(row, row + step);
    setCurrentRow(row + step);
}

void OrderList::enableButtons() {
    up_->setEnabled(currentRow() > 0);
    down_->setEnabled(currentRow() + 1 < list_->count());
    remove_->setEnabled(list_->count() > fewestRows_);
}

} // namespace graunt::ui
