#include "forecast/loading_error.h"

#include <algorithm>

namespace graunt {

MatrixXd LoadingError::variance(const MatrixXd& factors) const {
    MatrixXd variances(interceptSd.size(), factors.cols());
    for (Index age = 0; age < variances.rows(); ++age) {
        const MatrixXd covariance = roots[age] * roots[age].transpose();
        const MatrixXd lever = factors.colwise() - pivots.col(age);
        variances.row(age) = (covariance * lever).cwiseProduct(lever).colwise().sum();
    }
    return variances.colwise() + interceptSd.cwiseAbs2();
}

MatrixXd LoadingError::draw(const MatrixXd& factors, const std::function<double()>& normal) const {
    VectorXd z(roots.front().cols());
    VectorXd intercepts(interceptSd.size());
    MatrixXd loadings(factors.rows(), interceptSd.size());
    for (Index age = 0; age < intercepts.size(); ++age) {
        if (age == 0 || !sharedByAges) {
            std::ranges::generate(z, normal);
        }
        loadings.col(age) = roots[age] * z;
        intercepts(age) = interceptSd(age) * normal() - pivots.col(age).dot(loadings.col(age));
    }
    return (loadings.transpose() * factors).colwise() + intercepts;
}

} // namespace graunt
