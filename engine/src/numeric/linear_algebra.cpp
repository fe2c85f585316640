#include "numeric/linear_algebra.h"

#include <graunt/error.h>

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/LU>

namespace graunt {

SymmetricEigen symmetricEigen(const MatrixXd& matrix) {
    const Eigen::SelfAdjointEigenSolver<MatrixXd> solver(matrix);
    return {solver.eigenvalues().reverse(), solver.eigenvectors().rowwise().reverse()};
}

MatrixXd covarianceRoot(const MatrixXd& covariance) {
    const SymmetricEigen eigen = symmetricEigen(covariance);
    // The symmetric root is unique, so paths do not depend on the eigenvectors' signs.
    return eigen.vectors * eigen.values.cwiseMax(0).cwiseSqrt().asDiagonal() *
           eigen.vectors.transpose();
}

MatrixXd inverseRoot(const MatrixXd& precision) {
    const Eigen::LLT<MatrixXd> cholesky(precision);
    if (cholesky.info() != Eigen::Success) {
        throw FitError("The data do not determine all the parameters. Try a simpler model.");
    }
    return cholesky.matrixU().solve(MatrixXd::Identity(precision.rows(), precision.cols()));
}

std::optional<MatrixXd> solvePositiveDefinite(const MatrixXd& matrix, const MatrixXd& right) {
    const Eigen::LLT<MatrixXd> cholesky(matrix);
    if (cholesky.info() != Eigen::Success) {
        return std::nullopt;
    }
    return cholesky.solve(right);
}

Inverse invert(const MatrixXd& matrix) {
    const Eigen::PartialPivLU<MatrixXd> lu(matrix);
    Inverse inverse{MatrixXd(matrix.rows(), matrix.cols()),
                    lu.matrixLU().diagonal().array().abs().log().sum()};
    // By columns, as the blocked solver's set-up dwarfs the work on the small matrices met here.
    for (Index column = 0; column < matrix.cols(); ++column) {
        inverse.matrix.col(column) = lu.solve(VectorXd::Unit(matrix.rows(), column));
    }
    return inverse;
}

} // namespace graunt
