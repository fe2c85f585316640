#pragma once

#include "figure/figure.h"

#include <QWidget>

class QListWidget;

namespace graunt::ui {

/// The entries of a chart's legend, to hide, rename and recolour.
class SeriesList : public QWidget {
    Q_OBJECT

public:
    explicit SeriesList(const Figure& figure, QWidget* parent = nullptr);

    void fill(const ChartEdit& edit);
    void readInto(ChartEdit& edit) const;

Q_SIGNALS:
    void edited();

private:
    void askForColour();

    QListWidget* list_;
};

} // namespace graunt::ui
