#pragma once

#include "timeseries/index_process.h"

namespace graunt {

/// A multivariate random walk with drift.
struct RandomWalk {
    VectorXd last;
    VectorXd drift;
    /// Of one year's steps, with the degrees-of-freedom correction.
    MatrixXd covariance;
    /// The years from the first value to the last. The drift has the covariance divided by this.
    double span = 0;

    /// An uncertain drift is drawn once for a whole path.
    IndexProcess process(bool driftUncertainty) const;
};

/// From indices by years. A year with a missing value is a gap, and the step across it counts for
/// as many years as it spans. Needs three years that are not missing.
RandomWalk estimateRandomWalk(const MatrixXd& indices);

} // namespace graunt
