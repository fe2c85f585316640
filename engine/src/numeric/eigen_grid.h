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

inline MatrixXd toMatrix(const Grid& grid) {
    return Eigen::Map<const MatrixXd>(grid.values().data(), grid.ages(), grid.years());
}

/// The columns in which nothing is missing.
inline std::vector<Index> knownColumns(const MatrixXd& matrix) {
    std::vector<Index> known;
    for (Index column = 0; column < matrix.cols(); ++column) {
        if (!matrix.col(column).hasNaN()) {
            known.push_back(column);
        }
    }
    return known;
}

/// Puts the columns at the given places among `count`, and leaves the rest missing.
inline MatrixXd withGaps(const MatrixXd& columns, const std::vector<Index>& places, Index count) {
    MatrixXd all = MatrixXd::Constant(columns.rows(), count, missing);
    for (Index column = 0; column < columns.cols(); ++column) {
        all.col(places[column]) = columns.col(column);
    }
    return all;
}

inline std::vector<double> toVector(const VectorXd& vector) {
    return {vector.begin(), vector.end()};
}

} // namespace graunt
