#pragma once

#include "results/control_group.h"

#include <QTimer>
#include <QWidget>

class QBoxLayout;
class QLabel;
class QLineEdit;
class QSlider;
class QToolButton;

namespace graunt::ui {

/// The year, the ages, the life tables' choices and the bands, which all the charts share.
class ViewControls : public QWidget {
    Q_OBJECT

public:
    explicit ViewControls(QWidget* parent = nullptr);

    void setLimits(ResultPages pages);
    /// Hides the others.
    void offer(Controls controls);
    const ViewChoice& wanted() const { return wanted_; }
    /// Without a signal.
    void setWanted(const ViewChoice& wanted);
    ViewSettings settings() const { return viewOf(limits_, wanted_); }

    QSize minimumSizeHint() const override;

Q_SIGNALS:
    void changed();
    /// Not for the year or the ages, which are only moved to look around.
    void settingChanged();

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    QWidget* makeYearControls();
    QWidget* makeAgeControls();
    void setPlaying(bool playing);
    void readAges();
    void showSettings();
    void wrapIfNarrow();

    ViewChoice wanted_;
    ResultPages limits_;
    QSlider* year_;
    QLabel* yearLabel_;
    QToolButton* play_;
    QLineEdit* agesText_;
    std::vector<ControlGroup*> groups_;
    ControlGroup::Widgets widgets_;
    /// The second goes under the first where they do not fit side by side.
    std::array<QBoxLayout*, 2> halves_{};
    QBoxLayout* whole_;
    QTimer player_;
};

} // namespace graunt::ui
