#pragma once

#include "numeric/eigen_grid.h"

namespace graunt {

struct Gaussian {
    VectorXd mean;
    MatrixXd covariance;
};

/// state(t + 1) = shift + transition state(t) + noise, starting from `initial`.
struct LinearSystem {
    Gaussian initial;
    VectorXd shift;
    MatrixXd transition;
    MatrixXd noiseCovariance;

    Gaussian step(const Gaussian& state) const {
        return {shift + transition * state.mean,
                transition * state.covariance * transition.transpose() + noiseCovariance};
    }
};

} // namespace graunt
