#include "export/series_list.h"

#include "chart/chart_style.h"
#include "figure/edits.h"
#include "widgets/widgets.h"

#include <QBoxLayout>
#include <QColorDialog>
#include <QListWidget>
#include <QPushButton>

#include <algorithm>

namespace graunt::ui {
namespace {

/// What an entry is called, and what colour it has, before any edit.
constexpr int usualNameRole = Qt::UserRole;
constexpr int usualColourRole = Qt::UserRole + 1;

} // namespace

SeriesList::SeriesList(const Figure& figure, QWidget* parent)
    : QWidget(parent), list_(new QListWidget) {
    list_->setObjectName("shownSeries");
    list_->setAccessibleName(tr("Series"));
    list_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    for (const QString& name : legendOf(figure)) {
        auto* item = new QListWidgetItem(name, list_);
        item->setFlags(item->flags() | Qt::ItemIsEditable);
        item->setData(usualNameRole, name);
        item->setData(usualColourRole, ChartStyle().colourOf(*std::ranges::find(figure.curves, name,
                                                                                &Curve::legend)));
    }
    constexpr int mostRows = 6;
    list_->setFixedHeight(std::min(list_->count(), mostRows) * (fontMetrics().height() + 6) + 6);
    list_->setCurrentRow(0);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(list_);
    column->addWidget(rowOfWidgets(
        {namedButton("renameSeries", tr("Rename"), this,
                     [this] { list_->editItem(list_->currentItem()); }),
         namedButton("colourSeries", tr("Colour…"), this, [this] { askForColour(); })}));
    connect(list_, &QListWidget::itemChanged, this, &SeriesList::edited);
}

void SeriesList::askForColour() {
    QListWidgetItem& item = *list_->currentItem();
    const QColor chosen =
        QColorDialog::getColor(item.data(Qt::DecorationRole).value<QColor>(), this);
    if (chosen.isValid()) {
        item.setData(Qt::DecorationRole, chosen);
    }
}

void SeriesList::fill(const ChartEdit& edit) {
    for (int row = 0; row < list_->count(); ++row) {
        QListWidgetItem& item = *list_->item(row);
        const std::string name = editNameOf(item.data(usualNameRole).toString());
        const SeriesEdit own = edit.series.contains(name) ? edit.series.at(name) : SeriesEdit();
        item.setCheckState(std::ranges::count(edit.hidden, name) > 0 ? Qt::Unchecked : Qt::Checked);
        item.setText(own.label ? QString::fromStdString(*own.label)
                               : item.data(usualNameRole).toString());
        item.setData(Qt::DecorationRole, own.colour ? QColor(QString::fromStdString(*own.colour))
                                                    : item.data(usualColourRole));
    }
}

void SeriesList::readInto(ChartEdit& edit) const {
    for (int row = 0; row < list_->count(); ++row) {
        const QListWidgetItem& item = *list_->item(row);
        const QString name = item.data(usualNameRole).toString();
        SeriesEdit own;
        if (item.text() != name) {
            own.label = item.text().toStdString();
        }
        if (const QVariant colour = item.data(Qt::DecorationRole);
            colour != item.data(usualColourRole)) {
            own.colour = colour.value<QColor>().name().toStdString();
        }
        if (own != SeriesEdit()) {
            edit.series[editNameOf(name)] = own;
        }
        if (item.checkState() == Qt::Unchecked) {
            edit.hidden.push_back(editNameOf(name));
        }
    }
}

} // namespace graunt::ui
