#include "results/score_controls.h"

#include "widgets/widgets.h"

#include <QCheckBox>
#include <QComboBox>

namespace graunt::ui {

ScoreControls::ScoreControls(ViewChoice& wanted, QObject* parent)
    : ControlGroup(wanted, parent), metric_(new QComboBox),
      reference_(compactComboBox("relativeTo")),
      quartiles_(new QCheckBox(tr("Medians and quartiles"))) {
    metric_->setObjectName("metric");
    metric_->setMaxVisibleItems(static_cast<int>(metrics().size()));
    metric_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    reference_->setMinimumContentsLength(20);
    reference_->setToolTip(toolTipOf(
        tr("Divides each error by this model's, and subtracts its log-scores and coverage.")));
    quartiles_->setObjectName("quartiles");
    add(Control::Score, titledRow(tr("Score"), {metric_}));
    add(Control::Score, titledRow(tr("Relative to"), {reference_}));
    add(Control::Quartiles, quartiles_);

    follow(metric_, &QComboBox::currentIndexChanged, [this](ViewChoice& view, int item) {
        view.metric = metric_->itemData(item).toString().toStdString();
    });
    follow(reference_, &QComboBox::currentIndexChanged, [this](ViewChoice& view, int item) {
        view.reference = reference_->itemData(item).toString().toStdString();
    });
    follow(quartiles_, &QCheckBox::toggled, [](ViewChoice& view, bool on) { view.quartiles = on; });
}

void ScoreControls::show(const ResultPages& pages, const ViewSettings& view) {
    const QSignalBlocker blocker(this);
    QStringList titles;
    for (const int metric : pages.metrics) {
        titles.append(QString::fromStdString(metrics().at(metric).title));
    }
    setItems(*metric_, titles,
             static_cast<int>(std::ranges::find(pages.metrics, view.scores.metric) -
                              pages.metrics.begin()));
    for (int item = 0; const int metric : pages.metrics) {
        const MetricInfo& info = metrics().at(metric);
        metric_->setItemData(item, QString::fromStdString(info.key));
        metric_->setItemData(item++, toolTipOf(QString::fromStdString(info.explanation)),
                             Qt::ToolTipRole);
    }
    setItems(*reference_, QStringList{tr("None")} + pages.models,
             view.scores.reference.value_or(-1) + 1);
    for (int item = 1; const QString& spec : pages.modelSpecs) {
        reference_->setItemData(item++, spec);
    }
    quartiles_->setChecked(view.scores.quartiles);
}

} // namespace graunt::ui
