#pragma once

#include "results/control_group.h"

class QComboBox;
class QDoubleSpinBox;
class QSpinBox;

namespace graunt::ui {

/// The ages, the basis and the interest rate of the life-table charts.
class LifeControls : public ControlGroup {
    Q_OBJECT

public:
    LifeControls(ViewChoice& wanted, QObject* parent);

    void show(const ResultPages& pages, const ViewSettings& view) override;

private:
    QSpinBox* lifeAge_;
    QSpinBox* annuityAge_;
    QComboBox* basis_;
    QDoubleSpinBox* interest_;
};

} // namespace graunt::ui
