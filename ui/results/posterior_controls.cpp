#include "results/posterior_controls.h"

#include "forms/widgets.h"

#include <QCheckBox>
#include <QComboBox>

namespace graunt::ui {

PosteriorControls::PosteriorControls(QObject* parent)
    : QObject(parent), logScale_(new QCheckBox(tr("Log scale"))), quantity_(new QComboBox) {
    logScale_->setObjectName("logScale");
    logScale_->setToolTip(toolTipOf(tr("Shows the small components as clearly as the large one.")));
    quantity_->setObjectName("quantity");
    quantity_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    groups_ = {{Control::LogScale, logScale_},
               {Control::Quantity, titledRow(tr("Quantity"), {quantity_})}};
    connect(logScale_, &QCheckBox::toggled, this, &PosteriorControls::changed);
    connect(quantity_, &QComboBox::currentTextChanged, this, [this](const QString& name) {
        wanted_ = name;
        Q_EMIT changed();
    });
}

void PosteriorControls::setQuantities(const QStringList& names) {
    const QStringList items = QStringList{tr("The least converged")} + names;
    setItems(*quantity_, items, static_cast<int>(items.indexOf(wanted_)));
}

void PosteriorControls::readInto(ViewSettings& view) const {
    view.logScale = logScale_->isChecked();
    view.quantity = quantity_->currentIndex() > 0 ? quantity_->currentText() : QString();
}

} // namespace graunt::ui
