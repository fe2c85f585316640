#pragma once

#include "results/control_group.h"

class QCheckBox;
class QComboBox;

namespace graunt::ui {

/// The levels of the bands, and what they are for.
class BandControls : public ControlGroup {
    Q_OBJECT

public:
    BandControls(ViewChoice& wanted, QObject* parent);

    void show(const ResultPages& pages, const ViewSettings& view) override;

private:
    QComboBox* levels_;
    QCheckBox* noise_;
};

} // namespace graunt::ui
