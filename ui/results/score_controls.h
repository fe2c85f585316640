#pragma once

#include "results/control_group.h"

class QCheckBox;
class QComboBox;

namespace graunt::ui {

/// Which score a comparison shows, and how.
class ScoreControls : public ControlGroup {
    Q_OBJECT

public:
    ScoreControls(ViewChoice& wanted, QObject* parent);

    void show(const ResultPages& pages, const ViewSettings& view) override;

private:
    QComboBox* metric_;
    QComboBox* reference_;
    QCheckBox* quartiles_;
};

} // namespace graunt::ui
