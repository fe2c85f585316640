#pragma once

#include "numeric/eigen_grid.h"
#include "numeric/random.h"

#include <boost/random/normal_distribution.hpp>

namespace graunt {

/// Independent, and drawn column by column.
inline MatrixXd standardNormals(Index rows, Index columns, RandomEngine& engine) {
    boost::random::normal_distribution<double> normal;
    MatrixXd draws(rows, columns);
    for (double& draw : draws.reshaped()) {
        draw = normal(engine);
    }
    return draws;
}

} // namespace graunt
