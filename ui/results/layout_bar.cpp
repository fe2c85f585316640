#include "results/layout_bar.h"

#include "text/manual.h"
#include "widgets/widgets.h"

#include <QComboBox>
#include <QLineEdit>
#include <QMenu>
#include <QScopedValueRollback>
#include <QToolButton>

#include <algorithm>

namespace graunt::ui {
namespace {

std::string chosenIn(const QComboBox& box) {
    return box.currentData().toString().toStdString();
}

void chooseIn(QComboBox& box, const std::string& value) {
    box.setCurrentIndex(std::max(0, box.findData(QString::fromStdString(value))));
}

/// The field within a row that titledRow has made.
template <typename Field>
Field* fieldOf(const QWidget& row) {
    return row.findChild<Field*>({}, Qt::FindDirectChildrenOnly);
}

} // namespace

LayoutBar::LayoutBar(QWidget* parent)
    : QWidget(parent), across_(compactComboBox("tableAcross")),
      value_(compactComboBox("tableValue")), columns_(new QToolButton(this)) {
    across_->setMinimumContentsLength(13);
    across_->setToolTip(toolTipOf(
        tr("A matrix has a column for each year, or for each value of another dimension.")));
    value_->setToolTip(toolTipOf(tr("The numbers that fill the matrix.")));
    titledRow(tr("Layout"), {across_})->setParent(this);
    titledRow(tr("of"), {value_})->setParent(this);
    value_->setAccessibleName(tr("Numbers in the matrix"));
    columns_->setObjectName("tableColumns");
    columns_->setText(tr("Columns"));
    columns_->setToolButtonStyle(Qt::ToolButtonTextOnly);
    columns_->setPopupMode(QToolButton::InstantPopup);
    columns_->setMenu(new QMenu(columns_));
    for (const QComboBox* box : {across_, value_}) {
        connect(box, &QComboBox::currentIndexChanged, this, [this] {
            change([this] {
                layout_.across = chosenIn(*across_);
                layout_.value = chosenIn(*value_);
                layout_.sortBy.clear();
            });
        });
    }
}

void LayoutBar::change(const std::function<void()>& edit) {
    if (isOffering_) {
        return;
    }
    const TableLayout before = layout_;
    edit();
    std::erase_if(layout_.filters, [](const auto& filter) { return filter.second.empty(); });
    if (layout_ != before) {
        Q_EMIT chosen(TableLayout(layout_));
    }
}

QWidget* LayoutBar::filterFor(const ColumnSpec& column, const std::vector<TableCell>& levels,
                              const std::map<std::string, std::string>& names) {
    const bool isText = column.type == ColumnSpec::Type::Text;
    const QString objectName = "filter-" + QString::fromStdString(column.name);
    QWidget*& row = filters_[column.name + (isText ? " text " : " number ") + column.title];
    if (row == nullptr && isText) {
        QComboBox* box = compactComboBox(objectName);
        connect(box, &QComboBox::currentIndexChanged, this, [this, box, name = column.name] {
            change([&] { layout_.filters[name] = chosenIn(*box); });
        });
        row = titledRow(declared(column.title), {box});
    } else if (row == nullptr) {
        auto* line = new QLineEdit;
        line->setObjectName(objectName);
        line->setFixedWidth(fontMetrics().horizontalAdvance("2020-2070 by 10__"));
        line->setToolTip(toolTipOf(tr("Type the values to keep, as in 0, 65 or 20-29 or 2020-2070 "
                                      "by 10. An empty field keeps them all.")));
        connect(line, &QLineEdit::editingFinished, this, [this, line, name = column.name] {
            change([&] { layout_.filters[name] = line->text().trimmed().toStdString(); });
        });
        row = titledRow(declared(column.title), {line});
    }
    if (row->parent() != this) {
        row->setParent(this);
    }

    const std::string filter =
        layout_.filters.contains(column.name) ? layout_.filters.at(column.name) : "";
    if (auto* box = fieldOf<QComboBox>(*row)) {
        box->clear();
        box->addItem(tr("All"), QString());
        for (const TableCell& level : levels) {
            const std::string text = cellText(level);
            box->addItem(QString::fromStdString(column.name == "population" && names.contains(text)
                                                    ? names.at(text)
                                                    : text),
                         QString::fromStdString(text));
        }
        // A value that the table no longer has stays in view, since it is why there are no rows.
        if (box->findData(QString::fromStdString(filter)) < 0) {
            box->addItem(QString::fromStdString(filter), QString::fromStdString(filter));
        }
        chooseIn(*box, filter);
    } else if (auto* line = fieldOf<QLineEdit>(*row)) {
        line->setPlaceholderText(tr("all"));
        line->setText(QString::fromStdString(filter));
        line->setCursorPosition(0);
    }
    return row;
}

void LayoutBar::offerValues(const std::vector<ColumnSpec>& values) {
    value_->clear();
    columns_->menu()->clear();
    for (const ColumnSpec& column : values) {
        value_->addItem(declared(column.title), QString::fromStdString(column.name));
        QAction* shows = columns_->menu()->addAction(withoutMnemonics(declared(column.title)));
        shows->setCheckable(true);
        shows->setChecked(std::ranges::count(layout_.hidden, column.name) == 0);
        // Later, since the answer refills this menu.
        connect(
            shows, &QAction::triggered, this,
            [this, name = column.name](bool isShown) {
                change([&] {
                    std::erase(layout_.hidden, name);
                    layout_.hidden.insert(layout_.hidden.end(), isShown ? 0 : 1, name);
                });
            },
            Qt::QueuedConnection);
    }
    chooseIn(*value_, "median");
    if (value_->findData(QString::fromStdString(layout_.value)) >= 0) {
        chooseIn(*value_, layout_.value);
    }
}

void LayoutBar::offer(const TableIndex& index, const TableLayout& layout,
                      const std::map<std::string, std::string>& names) {
    const QScopedValueRollback guard(isOffering_, true);
    layout_ = layout;
    shown_.clear();
    across_->clear();
    across_->addItem(tr("List"), QString());
    std::vector<ColumnSpec> values;
    for (std::size_t at = 0; const ColumnSpec& column : index.columns()) {
        const std::vector<TableCell>& levels = index.levelsOf(at++);
        if (column.role == ColumnSpec::Role::Value) {
            values.push_back(column);
        } else if (levels.size() > 1 || layout.filters.contains(column.name)) {
            shown_.push_back(filterFor(column, levels, names));
            across_->addItem(tr("Matrix by %1").arg(declared(column.title).toLower()),
                             QString::fromStdString(column.name));
        }
    }
    chooseIn(*across_, layout.across);
    offerValues(values);
    if (across_->count() > 1) {
        shown_.push_back(across_->parentWidget());
    }
    shown_.push_back(across_->currentIndex() > 0 ? value_->parentWidget() : columns_);
    for (QWidget* row : findChildren<QWidget*>(Qt::FindDirectChildrenOnly)) {
        row->setVisible(std::ranges::count(shown_, row) > 0);
    }
    place();
}

// The fields flow into as many rows as they need, which none of Qt's layouts does.
void LayoutBar::place() {
    constexpr int gap = 12;
    const int pitch = across_->sizeHint().height() + 4;
    QPoint corner;
    QWidget* before = nullptr;
    for (QWidget* row : shown_) {
        const int own = row->sizeHint().width();
        if (corner.x() > 0 && corner.x() + own > width()) {
            corner = {0, corner.y() + pitch};
        }
        row->setGeometry({corner, QSize(own, pitch - 4)});
        corner.rx() += own + gap;
        QWidget* field =
            row == columns_ ? row : row->findChildren<QWidget*>(Qt::FindDirectChildrenOnly).last();
        if (before != nullptr) {
            setTabOrder(before, field);
        }
        before = field;
    }
    setFixedHeight(corner.y() + pitch - 4);
}

void LayoutBar::resizeEvent(QResizeEvent* /*event*/) {
    place();
}

} // namespace graunt::ui
