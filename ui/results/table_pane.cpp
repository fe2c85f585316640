#include "results/table_pane.h"

#include "base/files.h"
#include "export/dialogs.h"
#include "results/table_model.h"
#include "widgets/widgets.h"

#include <QAction>
#include <QBoxLayout>
#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QGuiApplication>
#include <QHeaderView>
#include <QPushButton>
#include <QTableView>

#include <algorithm>

namespace graunt::ui {

TablePane::TablePane(QWidget* parent)
    : QWidget(parent), choice_(new QComboBox), model_(new TableModel(this)), view_(new QTableView),
      buttons_(new QWidget), comma_(new QCheckBox(tr("Decimal comma"))) {
    choice_->setObjectName("tableChoice");
    choice_->setAccessibleName(tr("Table"));
    choice_->setMaxVisibleItems(20);
    choice_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    choice_->setMinimumWidth(100);
    view_->setObjectName("table");
    view_->setModel(model_);
    view_->setSelectionBehavior(QAbstractItemView::SelectRows);
    view_->setAlternatingRowColors(true);
    view_->setWordWrap(false);
    view_->setTabKeyNavigation(false);
    view_->verticalHeader()->hide();
    view_->setAccessibleName(tr("Numbers"));
    useCompactRows(*view_);
    view_->horizontalHeader()->setResizeContentsPrecision(200);

    auto* copyButton = new QPushButton(tr("Copy"));
    copyButton->setObjectName("copyTable");
    copyButton->setToolTip(tr("Copy the selected rows, or all of them, for a spreadsheet"));
    auto* saveButton = new QPushButton(tr("Save as CSV…"));
    saveButton->setObjectName("saveTable");
    QAction* copyKeys = view_->addAction(tr("Copy"), QKeySequence::Copy);
    copyKeys->setShortcutContext(Qt::WidgetShortcut);

    auto* bar = new QHBoxLayout;
    bar->addWidget(choice_);
    bar->addStretch();
    bar->addWidget(buttons_);
    auto* buttons = new QHBoxLayout(buttons_);
    buttons->setContentsMargins({});

    comma_->setObjectName("decimalComma");
    comma_->setToolTip(toolTipOf(
        tr("For all that is copied or saved. A CSV file then has semicolons between its cells.")));
    showCsvFormat();
    connect(comma_, &QCheckBox::toggled, &rememberDecimalComma);
    buttons->addWidget(comma_);
    buttons->addWidget(copyButton);
    buttons->addWidget(saveButton);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addLayout(bar);
    column->addWidget(view_, 1);

    connect(choice_, &QComboBox::currentIndexChanged, this, [this] {
        wanted_ = choice_->currentData().toString();
        Q_EMIT choiceChanged();
    });
    connect(copyButton, &QPushButton::clicked, this, &TablePane::copy);
    connect(copyKeys, &QAction::triggered, this, &TablePane::copy);
    connect(saveButton, &QPushButton::clicked, this, &TablePane::save);
}

void TablePane::showCsvFormat() {
    comma_->setChecked(rememberedCsvFormat().decimalComma);
}

void TablePane::setTables(const ResultPages& pages) {
    const QSignalBlocker blocker(choice_);

    tables_ = pages.tables;
    owner_ = pages.name;
    choice_->clear();
    for (const NamedTable& table : tables_) {
        choice_->addItem(table.title, table.id);
    }
    choice_->setCurrentIndex(std::max(0, choice_->findData(wanted_)));
    model_->setTable({});
}

void TablePane::fill(Table table) {
    buttons_->setEnabled(!table.columns.empty());
    model_->setTable(std::move(table));
    view_->resizeColumnsToContents();
    // Only the first rows were measured, and later ones may be longer.
    for (int column = 0; column < model_->columnCount({}); ++column) {
        view_->setColumnWidth(column, view_->columnWidth(column) + 3 * fontMetrics().height() / 2);
    }
}

const NamedTable& TablePane::chosen() const {
    return tables_.at(choice_->currentIndex());
}

void TablePane::copy() const {
    Table table = model_->table();
    std::vector<std::size_t> rows;
    for (const QItemSelectionRange& range : view_->selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            rows.push_back(row);
        }
    }
    if (!rows.empty()) {
        std::ranges::sort(rows);
        table.rowCount = rows.size();
        table.row = [&](std::size_t index) { return model_->table().row(rows[index]); };
    }
    QGuiApplication::clipboard()->setText(clipboardTextOf(table));
}

void TablePane::save() {
    askAndSave(window(), owner_ + '-' + choice_->currentData().toString(), "csv",
               [table = model_->table()] { return csvOf(table, rememberedCsvFormat()); });
}

} // namespace graunt::ui
