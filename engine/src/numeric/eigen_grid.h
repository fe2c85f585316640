#pragma once

#include <graunt/grid.h>

#include <Eigen/Core>

#include <vector>

namespace graunt {

using Eigen::ArrayXd;
using Eigen::ArrayXXd;
using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// Rows are ages and columns are years.
inline Grid toGrid(const MatrixXd& matrix) {
    Grid grid(static_cast<int>(matrix.rows()), static_cast<int>(matrix.cols()));
    Eigen::Map<MatrixXd>(grid.values().data(), matrix.rows(), matrix.cols()) = matrix;
    return grid;
}

inline std::vector<double> toVector(const VectorXd& vector) {
    return {vector.begin(), vector.end()};
}

} // namespace graunt
