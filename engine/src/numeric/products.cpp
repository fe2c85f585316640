#include "numeric/products.h"

#include "numeric/product_kernel.h"

namespace graunt {

void addProduct(MatrixPart result, const ConstMatrixPart& left, const ConstMatrixPart& right,
                double factor) {
    runProduct({result.rows(), result.cols(), left.cols(), factor, left.data(), left.outerStride(),
                right.data(), 1, right.outerStride(), result.data(), result.outerStride()});
}

void addOuterProduct(MatrixPart result, const ConstMatrixPart& left, const ConstMatrixPart& right,
                     double factor) {
    runProduct({result.rows(), result.cols(), left.cols(), factor, left.data(), left.outerStride(),
                right.data(), right.outerStride(), 1, result.data(), result.outerStride()});
}

void addSymmetricProduct(MatrixXd& result, const ConstMatrixPart& left,
                         const ConstMatrixPart& right, double factor) {
    constexpr Index strip = 24;
    for (Index row = 0; row < result.rows(); row += strip) {
        const Index height = std::min(strip, result.rows() - row);
        addOuterProduct(result.block(row, 0, height, row + height), left.middleRows(row, height),
                        right.topRows(row + height), factor);
    }
    result.triangularView<Eigen::StrictlyUpper>() = result.transpose();
}

MatrixXd product(const ConstMatrixPart& left, const ConstMatrixPart& right) {
    MatrixXd result = MatrixXd::Zero(left.rows(), right.cols());
    addProduct(result, left, right);
    return result;
}

} // namespace graunt
