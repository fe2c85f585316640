#pragma once

#include "project/choices.h"

#include <QWidget>

class QComboBox;
class QLabel;

namespace graunt::ui {

/// What was read for one population, and the way on to a fit.
class DataPanel : public QWidget {
    Q_OBJECT

public:
    explicit DataPanel(QWidget* parent = nullptr);

    /// Keeps the chosen sex, if the data have it.
    void load(const LoadedData& source);
    Sex sex() const;

Q_SIGNALS:
    void sexChanged();
    void fitRequested();

private:
    QLabel* name_;
    QLabel* facts_;
    QComboBox* sex_;
};

} // namespace graunt::ui
