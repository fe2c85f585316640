#include "forms/data_panel.h"

#include "forms/selection_form.h"
#include "widgets/flat_style.h"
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
constexpr std::size_t mostOverlays = distinctColours - 1;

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
    : QWidget(parent), name_(sectionHeading({})), facts_(plainLabel()),
      sex_(compactComboBox("dataSex")), firstYear_(new WholeBox),
      fit_(new QPushButton(tr("Fit a model"))), whyNoFit_(footnote()),
      overlayTitle_(sectionHeading(tr("Compare with"))), overlays_(new QListWidget) {
    auto* fields = new QWidget;
    QFormLayout& form = *compactForm(fields);
    addFormRow(form, tr("Sex"), sex_,
               tr("Female and male are two series. Total is one series of both sexes together."));
    addFormRow(form, tr("Show from"), firstYear_, tr("The first year of the charts and tables."));
    firstYear_->setObjectName("dataFirstYear");
    firstYear_->setKeyboardTracking(false);
    fit_->setObjectName("fitData");
    makePrimary(*fit_);
    whyNoFit_->setObjectName("whyNoFit");
    // A long file name has no place to break, and must not widen the panel.
    facts_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    facts_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    overlays_->setObjectName("overlays");
    overlays_->setAccessibleName(tr("Populations to overlay"));
    overlays_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Expanding);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(10, 8, 8, 6);
    column->setSpacing(10);
    for (QWidget* widget :
         std::initializer_list<QWidget*>{name_, facts_, fields, fit_, whyNoFit_, overlayTitle_}) {
        column->addWidget(widget);
    }
    column->addWidget(overlays_, 1000);
    column->addStretch(1);
    connect(sex_, &QComboBox::currentIndexChanged, this,
            [this] { change([this](Exploration& chosen) { chosen.sexes = sexesIn(*sex_); }); });
    connect(firstYear_, &QSpinBox::valueChanged, this, [this](int year) {
        change([&](Exploration& chosen) {
            chosen.firstYear = year == firstYear_->minimum() ? std::nullopt : std::optional(year);
        });
    });
    connect(overlays_, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
        change([&](Exploration& chosen) {
            const int id = item->data(Qt::UserRole).toInt();
            std::erase(chosen.overlays, id);
            chosen.overlays.insert(chosen.overlays.end(), item->checkState() == Qt::Checked ? 1 : 0,
                                   id);
        });
    });
    connect(fit_, &QPushButton::clicked, this, &DataPanel::fitRequested);
}

void DataPanel::change(const std::function<void(Exploration&)>& edit) {
    Exploration chosen = exploration_;
    edit(chosen);
    Q_EMIT explored(chosen);
}

// The items that are there already stay, since the click on one of them may have led here.
void DataPanel::fillOverlays(const Graph& graph, int id) {
    const std::vector<Sex> sexes = sexesIn(*sex_);
    const bool hasRoom = exploration_.overlays.size() < mostOverlays;
    int row = 0;
    for (const Node& other : graph.nodes) {
        if (!other.isData() || other.id == id) {
            continue;
        }
        const DataHandle loaded = other.result->as<LoadedData>();
        QListWidgetItem& item =
            row < overlays_->count() ? *overlays_->item(row) : *new QListWidgetItem(overlays_);
        const bool isTicked = std::ranges::count(exploration_.overlays, other.id) > 0;
        const bool hasSex =
            std::ranges::any_of(sexes, [&](Sex sex) { return loaded->seriesOr(sex)->sex == sex; });
        item.setText(nameOf(loaded));
        item.setData(Qt::UserRole, other.id);
        item.setCheckState(isTicked ? Qt::Checked : Qt::Unchecked);
        item.setFlags(item.flags().setFlag(Qt::ItemIsEnabled, isTicked || (hasSex && hasRoom)));
        item.setToolTip(!hasSex ? tr("This population has no data for the chosen sex.")
                        : !hasRoom
                            ? tr("Up to %1 other populations can be shown.").arg(mostOverlays)
                            : QString());
        ++row;
    }
    while (overlays_->count() > row) {
        delete overlays_->takeItem(row);
    }
    overlayTitle_->setVisible(row > 0);
    overlays_->setVisible(row > 0);
}

void DataPanel::load(const Graph& graph, int id) {
    const QSignalBlocker blocker(this);
    const DataHandle source = graph.at(id).result->as<LoadedData>();
    exploration_ = graph.at(id).exploration;
    const std::vector<Sex> sexes = sexesAmong(*source, exploration_.sexes);
    const Series& series = *source->seriesOr(sexes.front());
    name_->setText(nameOf(source));
    fillSexes(*sex_, *source, sexes);
    fillOverlays(graph, id);

    Range years = series.years.range();
    for (const int other : exploration_.overlays) {
        years.first =
            std::min(years.first,
                     graph.at(other).result->as<LoadedData>()->seriesOr(sexes.front())->years[0]);
    }
    firstYear_->setRange(years.first, years.last);
    firstYear_->setValue(exploration_.firstYear.value_or(years.first));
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
}

} // namespace graunt::ui
