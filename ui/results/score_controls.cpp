#include "results/score_controls.h"

#include "forms/widgets.h"

#include <QCheckBox>
#include <QComboBox>

namespace graunt::ui {

ScoreControls::ScoreControls(QObject* parent)
    : QObject(parent), metric_(new QComboBox), reference_(compactComboBox("relativeTo")),
      quartiles_(new QCheckBox(tr("Medians and quartiles"))) {
    metric_->setObjectName("metric");
    metric_->setMaxVisibleItems(static_cast<int>(metrics().size()));
    metric_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    reference_->setMinimumContentsLength(20);
    reference_->setToolTip(toolTipOf(
        tr("Divides each error by this model's, and subtracts its log-scores and coverage.")));
    quartiles_->setObjectName("quartiles");
    groups_ = {{Control::Score, titledRow(tr("Score"), {metric_})},
               {Control::Score, titledRow(tr("Relative to"), {reference_})},
               {Control::Quartiles, quartiles_}};
    for (const auto& [box, wanted] :
         {std::pair{metric_, &wantedMetric_}, {reference_, &wantedReference_}}) {
        connect(box, &QComboBox::currentTextChanged, this,
                [this, target = wanted](const QString& text) {
                    *target = text;
                    Q_EMIT changed();
                });
    }
    connect(quartiles_, &QCheckBox::toggled, this, &ScoreControls::changed);
}

void ScoreControls::setLimits(const ResultPages& pages) {
    QStringList titles;
    for (const int metric : pages.metrics) {
        titles.append(QString::fromStdString(metrics().at(metric).title));
    }
    setItems(*metric_, titles, static_cast<int>(titles.indexOf(wantedMetric_)));
    for (int item = 0; const int metric : pages.metrics) {
        metric_->setItemData(item, metric);
        metric_->setItemData(item++,
                             toolTipOf(QString::fromStdString(metrics().at(metric).explanation)),
                             Qt::ToolTipRole);
    }
    const QStringList references = QStringList{tr("None")} + pages.models;
    setItems(*reference_, references, static_cast<int>(references.indexOf(wantedReference_)));
}

ScoreChoice ScoreControls::choice() const {
    const int reference = reference_->currentIndex();
    return {metric_->currentData().toInt(),
            reference > 0 ? std::optional(reference - 1) : std::nullopt, quartiles_->isChecked()};
}

} // namespace graunt::ui
