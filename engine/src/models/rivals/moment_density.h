#pragma once

#include "numeric/eigen_grid.h"

namespace graunt {

/// Distributions on evenly spaced points, and their moments: the mean, the variance, and then the
/// standardised moments from the third on.
class MomentDensity {
public:
    MomentDensity(const VectorXd& points, int moments);

    VectorXd momentsOf(const VectorXd& shares) const;

    /// The log shares are a polynomial with these coefficients, less a constant.
    struct Solution {
        VectorXd coefficients;
        VectorXd shares;
        bool converged = false;
    };

    /// The distribution of greatest entropy that has the moments, by damped Newton steps from
    /// `start`, which may be empty. It does not converge where none has them.
    Solution solve(const VectorXd& moments, const VectorXd& start = {}) const;

private:
    /// Of the points scaled to run from -1 to 1.
    VectorXd rawMoments(const VectorXd& moments) const;

    VectorXd points_;
    double centre_;
    double halfRange_;
    int moments_;
    /// Points by the powers from 1 to twice the moments.
    MatrixXd powers_;
};

} // namespace graunt
