#include "results/life_controls.h"

#include "forms/widgets.h"

#include <QComboBox>
#include <QSpinBox>

#include <cmath>

namespace graunt::ui {

LifeControls::LifeControls(QObject* parent)
    : QObject(parent), lifeAge_(makeAgeBox("lifeAge", wantedLifeAge_)),
      annuityAge_(makeAgeBox("annuityAge", wantedAnnuityAge_)), basis_(new QComboBox),
      interest_(new QDoubleSpinBox) {
    basis_->setObjectName("basis");
    basis_->addItems({tr("Period"), tr("Cohort")});
    basis_->setToolTip(toolTipOf(tr("A period table has the rates of one year. A cohort table "
                                    "follows people as they age, into the forecast.")));
    interest_->setObjectName("interest");
    interest_->setRange(100 * lowestInterest, 100 * highestInterest);
    interest_->setValue(100 * defaultInterest);
    interest_->setSingleStep(0.25);
    interest_->setSuffix(tr("%"));
    interest_->setKeyboardTracking(false);
    groups_ = {{Control::LifeAge, titledRow(tr("At age"), {lifeAge_})},
               {Control::AnnuityAge, titledRow(tr("At age"), {annuityAge_})},
               {Control::Interest, titledRow(tr("Interest"), {interest_})},
               {Control::Basis, titledRow(tr("Table"), {basis_})}};
    connect(basis_, &QComboBox::currentIndexChanged, this, &LifeControls::changed);
    connect(interest_, &QDoubleSpinBox::valueChanged, this, &LifeControls::changed);
}

QSpinBox* LifeControls::makeAgeBox(const char* name, int& wanted) {
    auto* box = new QSpinBox;
    box->setObjectName(name);
    box->setKeyboardTracking(false);
    connect(box, &QSpinBox::valueChanged, this, [this, &wanted](int age) {
        wanted = age;
        Q_EMIT changed();
    });
    return box;
}

void LifeControls::setAges(Range ages) {
    for (const auto& [box, wanted] :
         {std::pair{lifeAge_, wantedLifeAge_}, {annuityAge_, wantedAnnuityAge_}}) {
        const QSignalBlocker blocker(box);
        box->setRange(ages.first, ages.last);
        box->setValue(wanted);
    }
}

void LifeControls::readInto(ViewSettings& view) const {
    view.lifeAge = lifeAge_->value();
    view.annuityAge = annuityAge_->value();
    view.basis = basis_->currentIndex() == 0 ? LifeBasis::Period : LifeBasis::Cohort;
    // So that 4.1% is the same number as 0.041 on the command line.
    view.interest = std::round(100 * interest_->value()) / 10'000;
}

} // namespace graunt::ui
