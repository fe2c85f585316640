#include "results/posterior_controls.h"

#include "widgets/widgets.h"

#include <QCheckBox>
#include <QComboBox>

namespace graunt::ui {

PosteriorControls::PosteriorControls(ViewChoice& wanted, QObject* parent)
    : ControlGroup(wanted, parent), logScale_(new QCheckBox(tr("Log scale"))),
      quantity_(new QComboBox) {
    logScale_->setObjectName("logScale");
    logScale_->setToolTip(toolTipOf(tr("Shows the small components as clearly as the large one.")));
    quantity_->setObjectName("quantity");
    quantity_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    add(Control::LogScale, logScale_);
    add(Control::Quantity, titledRow(tr("Quantity"), {quantity_}));
    follow(logScale_, &QCheckBox::toggled, [](ViewChoice& view, bool on) { view.logScale = on; });
    follow(quantity_, &QComboBox::currentIndexChanged, [this](ViewChoice& view, int item) {
        view.quantity = item > 0 ? quantity_->itemText(item).toStdString() : "";
    });
}

void PosteriorControls::show(const ResultPages& pages, const ViewSettings& view) {
    const QSignalBlocker blocker(this);
    logScale_->setChecked(view.logScale);
    setItems(*quantity_, QStringList{tr("The least converged")} + pages.quantities,
             static_cast<int>(pages.quantities.indexOf(view.quantity)) + 1);
}

} // namespace graunt::ui
