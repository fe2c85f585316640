#pragma once

#include "pages/result_pages.h"

#include <QTimer>
#include <QWidget>

class QCheckBox;
class QComboBox;
class QLabel;
class QLineEdit;
class QSlider;
class QToolButton;

namespace graunt::ui {

class LifeControls;
class PosteriorControls;
class ScoreControls;

/// The year, the ages, the life tables' choices and the bands, which all the charts share.
class ViewControls : public QWidget {
    Q_OBJECT

public:
    explicit ViewControls(QWidget* parent = nullptr);

    /// What the user has chosen stays, as far as the pages have it.
    void setLimits(const ResultPages& pages);
    /// Hides the others.
    void offer(Controls controls);
    ViewSettings settings() const;

Q_SIGNALS:
    void changed();

private:
    QWidget* makeYearControls();
    QWidget* makeAgeControls();
    QWidget* makeBandControls();
    void setPlaying(bool playing);
    void showYear();
    void readAges();
    void chooseAges();

    QSlider* year_;
    QLabel* yearLabel_;
    QToolButton* play_;
    QLineEdit* agesText_;
    QComboBox* levels_;
    QCheckBox* noise_;
    LifeControls* life_;
    ScoreControls* scores_;
    PosteriorControls* posterior_;
    std::vector<std::pair<Control, QWidget*>> groups_;
    QTimer player_;

    Axis available_;
    int initialYear_ = 0;
    std::vector<int> wantedAges_{20, 40, 60, 80};
    std::vector<int> ages_;
};

} // namespace graunt::ui
