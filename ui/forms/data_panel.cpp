#include "forms/data_panel.h"

#include "forms/selection_form.h"
#include "widgets/spin_boxes.h"
#include "widgets/widgets.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>

#include <algorithm>

namespace graunt::ui {
namespace {

/// With the population itself, as many as there are colours.
constexpr std::size_t mostOverlays = 9;
/// Marks the item that stands for two sexes.
constexpr int bothSexesRole = Qt::UserRole + 1;

std::shared_ptr<const Series> seriesOf(const LoadedData& source, Sex sex) {
    const auto& series = source.seriesOr(sex);
    return series->sex == sex ? series : nullptr;
}

/// Null if it has no such years.
std::shared_ptr<const Series> from(int year, const std::shared_ptr<const Series>& series) {
    if (!series || year <= series->years[0]) {
        return series;
    }
    const auto first = series->years.groupOf(year);
    return first ? std::make_shared<const Series>(series->slice({0, series->ages.size() - 1},
                                                                {*first, series->years.size() - 1}))
                 : nullptr;
}

/// Empty if some model can be fitted.
QString whyNoModel(const Series& series) {
    const ModelInfo& leastDemanding =
        *std::ranges::min_element(models(), {}, [](const ModelInfo& model) {
            return std::pair(model.needs.counts, model.needs.minimumYears);
        });
    const auto unusable = [&](const ModelInfo& model) {
        return whyUnusable(model, series).has_value();
    };
    return std::ranges::all_of(models(), unusable)
               ? QString::fromStdString(whyUnusable(leastDemanding, series).value_or(""))
               : QString();
}

QString describe(const Axis& axis) {
    const QString label = QString::fromStdString(axis.label());
    return axis.isGrouped() ? QObject::tr("%1, in %2 groups").arg(label).arg(axis.size()) : label;
}

} // namespace

DataPanel::DataPanel(QWidget* parent)
    : QWidget(parent), name_(heading({})), facts_(plainLabel()), sex_(compactComboBox("dataSex")),
      firstYear_(new WholeBox), fit_(new QPushButton(tr("Fit a model"))), whyNoFit_(footnote()),
      overlayTitle_(heading(tr("Overlay"))), overlays_(new QListWidget) {
    auto* fields = new QWidget;
    QFormLayout& form = *compactForm(fields);
    addFormRow(form, tr("Sex"), sex_, tr("Total is both sexes together."));
    addFormRow(form, tr("Show from"), firstYear_, tr("The first year of the charts and tables."));
    firstYear_->setObjectName("dataFirstYear");
    firstYear_->setKeyboardTracking(false);
    fit_->setObjectName("fitData");
    whyNoFit_->setObjectName("whyNoFit");
    // A long file name has no place to break, and must not widen the panel.
    facts_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    facts_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    overlays_->setObjectName("overlays");
    overlays_->setAccessibleName(tr("Populations to overlay"));
    overlays_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Expanding);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(8, 6, 8, 6);
    column->setSpacing(10);
    for (QWidget* widget :
         std::initializer_list<QWidget*>{name_, facts_, fields, fit_, whyNoFit_, overlayTitle_}) {
        column->addWidget(widget);
    }
    column->addWidget(overlays_, 1000);
    column->addStretch(1);
    connect(sex_, &QComboBox::currentIndexChanged, this, &DataPanel::choiceChanged);
    connect(firstYear_, &QSpinBox::valueChanged, this, [this](int year) {
        wantedFirstYear_ = year == firstYear_->minimum() ? 0 : year;
        Q_EMIT choiceChanged();
    });
    connect(overlays_, &QListWidget::itemChanged, this, &DataPanel::choiceChanged);
    connect(this, &DataPanel::choiceChanged, this, &DataPanel::describeChoice);
    connect(fit_, &QPushButton::clicked, this, &DataPanel::fitRequested);
}

void DataPanel::load(const DataHandle& source, const std::vector<DataHandle>& all) {
    const QSignalBlocker blocker(this);
    const bool hadBoth = sexes().size() == 2;
    source_ = source;
    others_ = all;
    std::erase(others_, source);
    name_->setText(nameOf(source));
    fillSexes(*sex_, *source, sex());
    if (source->hasBothSexes()) {
        sex_->addItem(tr("Female and male"), static_cast<int>(Sex::Female));
        sex_->setItemData(sex_->count() - 1, true, bothSexesRole);
        if (hadBoth) {
            sex_->setCurrentIndex(sex_->count() - 1);
        }
    }
    fillOverlays();
    describeChoice();
}

void DataPanel::showOnly(const std::vector<Sex>& sexes) {
    const QSignalBlocker blocker(this);
    sex_->setCurrentIndex(sexes.size() > 1 ? sex_->count() - 1
                                           : sex_->findData(static_cast<int>(sexes.at(0))));
    wantedFirstYear_ = 0;
    overlays_->clear();
    fillOverlays();
    describeChoice();
}

void DataPanel::fillOverlays() {
    QStringList ticked;
    for (int row = 0; row < overlays_->count(); ++row) {
        if (overlays_->item(row)->checkState() == Qt::Checked) {
            ticked.append(overlays_->item(row)->text());
        }
    }
    overlays_->clear();
    for (const DataHandle& other : others_) {
        auto* item = new QListWidgetItem(nameOf(other), overlays_);
        item->setCheckState(ticked.contains(nameOf(other)) ? Qt::Checked : Qt::Unchecked);
    }
    overlayTitle_->setVisible(!others_.empty());
    overlays_->setVisible(!others_.empty());
}

void DataPanel::limitFirstYear() {
    Range years = source_->seriesOr(sex())->years.range();
    for (const DataHandle& other : overlaid()) {
        years.first = std::min(years.first, other->seriesOr(sex())->years[0]);
    }
    const QSignalBlocker blocker(firstYear_);
    firstYear_->setRange(years.first, years.last);
    firstYear_->setValue(wantedFirstYear_ <= years.last ? wantedFirstYear_ : years.first);
}

void DataPanel::describeChoice() {
    limitFirstYear();
    const Series& series = *source_->seriesOr(sex());
    facts_->setText(
        tr("%1\nAges %2\nYears %3\n\nFrom %4")
            .arg(series.hasCounts() ? tr("Deaths and exposures") : tr("Death rates alone"),
                 describe(series.ages), describe(series.years),
                 QString::fromStdString(series.source)) +
        (series.revised.empty()
             ? ""
             : tr(", last modified %1").arg(QString::fromStdString(series.revised))));
    whyNoFit_->setText(whyNoModel(series));
    whyNoFit_->setVisible(!whyNoFit_->text().isEmpty());
    fit_->setEnabled(whyNoFit_->text().isEmpty());

    const QSignalBlocker blocker(overlays_);
    const bool hasRoom = overlaid().size() < mostOverlays;
    for (int row = 0; row < overlays_->count(); ++row) {
        QListWidgetItem& item = *overlays_->item(row);
        const bool hasSex = std::ranges::any_of(
            sexes(), [&](Sex sex) { return bool(seriesOf(*others_[row], sex)); });
        item.setFlags(item.flags().setFlag(Qt::ItemIsEnabled, item.checkState() == Qt::Checked ||
                                                                  (hasSex && hasRoom)));
        item.setToolTip(!hasSex    ? tr("It has no data for this sex.")
                        : !hasRoom ? tr("Up to %1 can be overlaid.").arg(mostOverlays)
                                   : QString());
    }
}

Sex DataPanel::sex() const {
    return sexIn(*sex_);
}

std::vector<Sex> DataPanel::sexes() const {
    return sex_->currentData(bothSexesRole).toBool() ? std::vector{Sex::Female, Sex::Male}
                                                     : std::vector{sex()};
}

std::vector<DataHandle> DataPanel::overlaid() const {
    std::vector<DataHandle> ticked;
    for (int row = 0; row < overlays_->count(); ++row) {
        if (overlays_->item(row)->checkState() == Qt::Checked) {
            ticked.push_back(others_[row]);
        }
    }
    return ticked;
}

std::vector<ExploredSeries> DataPanel::chosenSeries() const {
    std::vector<DataHandle> sources = overlaid();
    sources.insert(sources.begin(), source_);
    std::vector<ExploredSeries> chosen;
    for (const DataHandle& source : sources) {
        for (const Sex sex : sexes()) {
            if (auto series = from(firstYear_->value(), seriesOf(*source, sex))) {
                chosen.push_back({nameOf(source), source->data, std::move(series)});
            }
        }
    }
    return chosen;
}

} // namespace graunt::ui
