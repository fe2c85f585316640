#pragma once

#include "pages/result_pages.h"
#include "project/project.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QListWidget;
class QPushButton;

namespace graunt::ui {

/// What was read for one population, what to chart beside it, and the way on to a fit.
class DataPanel : public QWidget {
    Q_OBJECT

public:
    explicit DataPanel(QWidget* parent = nullptr);

    /// Keeps the chosen sex and the overlaid populations, as far as they are there.
    void load(const DataHandle& source, const std::vector<DataHandle>& all);
    /// The one to fit: of two that are charted, the first.
    Sex sex() const;
    /// The population's own come first.
    std::vector<ExploredSeries> chosenSeries() const;

Q_SIGNALS:
    void choiceChanged();
    void fitRequested();

private:
    std::vector<Sex> sexes() const;
    void fillOverlays();
    void describeChoice();

    DataHandle source_;
    std::vector<DataHandle> others_;
    QLabel* name_;
    QLabel* facts_;
    QComboBox* sex_;
    QPushButton* fit_;
    QLabel* whyNoFit_;
    QLabel* overlayTitle_;
    QListWidget* overlays_;
};

} // namespace graunt::ui
