#pragma once

#include "numeric/eigen_grid.h"

#include <vector>

namespace graunt::state_space {

/// Gauss-Newton equations in parameters that each belong to one factor, factor after factor.
struct RadialEquations {
    /// The lower triangle of minus the Hessian.
    MatrixXd curvature;
    /// Parameters by factors.
    MatrixXd slope;

    /// Shaped like the slope; zero if the equations are singular.
    MatrixXd solve() const;
};

struct AgeDerivatives;

/// Each Jacobian is ages by parameters: how one factor's loadings change with its parameters, of
/// which the first are its `weights`. The ridge penalty is included.
RadialEquations radialEquations(const std::vector<MatrixXd>& jacobians, const MatrixXd& weights,
                                const AgeDerivatives& derivatives);

} // namespace graunt::state_space
