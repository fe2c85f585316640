#pragma once

#include "numeric/eigen_grid.h"
#include "record/record.h"

namespace graunt {

void transfer(Record& record, MatrixXd& matrix);
void transfer(Record& record, VectorXd& vector);
void transfer(Record& record, ArrayXd& array);

inline bool hasShape(const MatrixXd& matrix, Index rows, Index columns) {
    return matrix.rows() == rows && matrix.cols() == columns;
}

} // namespace graunt
