#pragma once

#include "numeric/eigen_grid.h"

#include <functional>
#include <vector>

namespace graunt {

/// The estimation error of the intercepts and loadings, as it reaches the log rates. It is taken
/// along the factors' mean path, which keeps the log rates Gaussian. At an age it is
///
///     interceptSd u + (factors - pivot)' root z,    with u and z standard normal.
struct LoadingError {
    VectorXd interceptSd;
    /// Factors by ages: where the errors of an age's intercept and loadings are uncorrelated.
    MatrixXd pivots;
    /// One for each age.
    std::vector<MatrixXd> roots;
    /// Whether all ages have the same z, as where the loadings are smooth.
    bool sharedByAges = false;

    /// Ages by years, from the factors' means by years.
    MatrixXd variance(const MatrixXd& factors) const;
    MatrixXd draw(const MatrixXd& factors, const std::function<double()>& normal) const;
};

} // namespace graunt
