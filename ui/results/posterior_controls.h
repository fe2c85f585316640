#pragma once

#include "results/control_group.h"

class QCheckBox;
class QComboBox;

namespace graunt::ui {

/// The scale of a mixture, and the quantity whose chains are shown.
class PosteriorControls : public ControlGroup {
    Q_OBJECT

public:
    PosteriorControls(ViewChoice& wanted, QObject* parent);

    void show(const ResultPages& pages, const ViewSettings& view) override;

private:
    QCheckBox* logScale_;
    QComboBox* quantity_;
};

} // namespace graunt::ui
