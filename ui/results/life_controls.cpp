#include "results/life_controls.h"

#include "widgets/widgets.h"

#include <QComboBox>
#include <QSpinBox>

#include <cmath>

namespace graunt::ui {

LifeControls::LifeControls(ViewChoice& wanted, QObject* parent)
    : ControlGroup(wanted, parent), lifeAge_(new QSpinBox), annuityAge_(new QSpinBox),
      basis_(new QComboBox), interest_(new QDoubleSpinBox) {
    lifeAge_->setObjectName("lifeAge");
    lifeAge_->setKeyboardTracking(false);
    annuityAge_->setObjectName("annuityAge");
    annuityAge_->setKeyboardTracking(false);
    basis_->setObjectName("basis");
    basis_->addItems({tr("Period"), tr("Cohort")});
    basis_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    basis_->setToolTip(toolTipOf(tr("A period table has the rates of one year. A cohort table "
                                    "follows people as they age, into the forecast.")));
    interest_->setObjectName("interest");
    interest_->setRange(100 * lowestInterest, 100 * highestInterest);
    interest_->setSingleStep(0.25);
    interest_->setSuffix(tr("%"));
    interest_->setKeyboardTracking(false);
    add(Control::LifeAge, titledRow(tr("At age"), {lifeAge_}));
    add(Control::AnnuityAge, titledRow(tr("At age"), {annuityAge_}));
    add(Control::Interest, titledRow(tr("Interest"), {interest_}));
    add(Control::Basis, titledRow(tr("Table"), {basis_}));

    follow(lifeAge_, &QSpinBox::valueChanged,
           [](ViewChoice& view, int age) { view.lifeAge = age; });
    follow(annuityAge_, &QSpinBox::valueChanged,
           [](ViewChoice& view, int age) { view.annuityAge = age; });
    follow(basis_, &QComboBox::currentIndexChanged,
           [](ViewChoice& view, int index) { view.basis = static_cast<LifeBasis>(index); });
    // So that 4.1% is the same number as 0.041 on the command line.
    follow(interest_, &QDoubleSpinBox::valueChanged, [](ViewChoice& view, double percentage) {
        view.interest = std::round(100 * percentage) / 10'000;
    });
}

void LifeControls::show(const ResultPages& pages, const ViewSettings& view) {
    const QSignalBlocker blocker(this);
    for (const auto& [box, age] :
         {std::pair{lifeAge_, view.lifeAge}, {annuityAge_, view.annuityAge}}) {
        box->setRange(pages.lifeAges.first, pages.lifeAges.last);
        box->setValue(age);
    }
    basis_->setCurrentIndex(static_cast<int>(view.basis));
    interest_->setValue(100 * view.interest);
}

} // namespace graunt::ui
