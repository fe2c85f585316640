#pragma once

#include "numeric/eigen_grid.h"

#include <graunt/backtest.h>

namespace graunt {

/// Of the values that are not missing; missing if all are.
inline double sumOfKnown(const ArrayXd& values) {
    return values.isNaN().all() ? missing : values.isNaN().select(0, values).sum();
}

inline double meanOfKnown(const ArrayXd& values) {
    return sumOfKnown(values) / static_cast<double>((!values.isNaN()).count());
}

inline MetricValues byHorizonAlone(const ArrayXd& values) {
    return {meanOfKnown(values), toVector(values)};
}

/// From a number for each age and horizon. A year's value is `overAges` of its cells; an age's and
/// the window's are means over the years.
inline MetricValues ofCells(const MatrixXd& cells, double (*overAges)(const ArrayXd&)) {
    ArrayXd years(cells.cols());
    for (Index step = 0; step < cells.cols(); ++step) {
        years(step) = overAges(cells.col(step));
    }
    MetricValues values = byHorizonAlone(years);
    for (Index age = 0; age < cells.rows(); ++age) {
        values.byAge.push_back(meanOfKnown(cells.row(age)));
    }
    return values;
}

} // namespace graunt
