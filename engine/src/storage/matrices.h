#pragma once

#include "storage/record.h"
#include "timeseries/index_process.h"
#include "timeseries/linear_system.h"

namespace graunt {

void transfer(Record& record, MatrixXd& matrix);
void transfer(Record& record, VectorXd& vector);
void transfer(Record& record, ArrayXd& array);
void transfer(Record& record, Gaussian& gaussian);
void transfer(Record& record, LinearSystem& system);
void transfer(Record& record, IndexProcess& process);

inline bool hasShape(const MatrixXd& matrix, Index rows, Index columns) {
    return matrix.rows() == rows && matrix.cols() == columns;
}

} // namespace graunt
