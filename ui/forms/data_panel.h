#pragma once

#include "pages/result_pages.h"
#include "project/data_choice.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QListWidget;
class QPushButton;
class QSpinBox;

namespace graunt::ui {

/// What was read for one population, what to chart beside it, and the way on to a fit.
class DataPanel : public QWidget {
    Q_OBJECT

public:
    explicit DataPanel(QWidget* parent = nullptr);

    /// Keeps the chosen sex, first year and overlaid populations, as far as they are there.
    void load(const DataHandle& source, const std::vector<DataHandle>& all);
    /// Without a signal: those sexes, in all the years, with no overlay.
    void showOnly(const std::vector<Sex>& sexes);
    /// The one to fit: of two that are charted, the first.
    Sex sex() const;
    /// From the chosen year on. The population's own come first.
    std::vector<ExploredSeries> chosenSeries() const;

Q_SIGNALS:
    void choiceChanged();
    void fitRequested();

private:
    std::vector<Sex> sexes() const;
    std::vector<DataHandle> overlaid() const;
    void fillOverlays();
    void limitFirstYear();
    void describeChoice();

    DataHandle source_;
    std::vector<DataHandle> others_;
    /// 0 until the user chooses one.
    int wantedFirstYear_ = 0;
    QLabel* name_;
    QLabel* facts_;
    QComboBox* sex_;
    QSpinBox* firstYear_;
    QPushButton* fit_;
    QLabel* whyNoFit_;
    QLabel* overlayTitle_;
    QListWidget* overlays_;
};

} // namespace graunt::ui
