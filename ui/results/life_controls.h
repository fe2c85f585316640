#pragma once

#include "pages/result_pages.h"

#include <QObject>

class QComboBox;
class QDoubleSpinBox;
class QSpinBox;

namespace graunt::ui {

/// The ages, the basis and the interest rate of the life-table charts.
class LifeControls : public QObject {
    Q_OBJECT

public:
    explicit LifeControls(QObject* parent);

    /// For the caller to lay out and own.
    const std::vector<std::pair<Control, QWidget*>>& groups() const { return groups_; }
    /// An age that the user chose comes back when the data have it again.
    void setAges(Range ages);
    void readInto(ViewSettings& view) const;

Q_SIGNALS:
    void changed();

private:
    QSpinBox* makeAgeBox(const char* name, int& wanted);

    int wantedLifeAge_ = 0;
    int wantedAnnuityAge_ = 65;
    QSpinBox* lifeAge_;
    QSpinBox* annuityAge_;
    QComboBox* basis_;
    QDoubleSpinBox* interest_;
    std::vector<std::pair<Control, QWidget*>> groups_;
};

} // namespace graunt::ui
