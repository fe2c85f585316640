#include "numeric/gauss_hermite.h"

#include "numeric/linear_algebra.h"

#include <cmath>

namespace graunt {

// Golub and Welsch: the nodes are the eigenvalues of the polynomials' recurrence matrix.
GaussHermite gaussHermite(int points) {
    MatrixXd recurrence = MatrixXd::Zero(points, points);
    for (int i = 1; i < points; ++i) {
        recurrence(i, i - 1) = recurrence(i - 1, i) = std::sqrt(i);
    }
    const SymmetricEigen eigen = symmetricEigen(recurrence);
    return {toVector(eigen.values), toVector(eigen.vectors.row(0).cwiseAbs2())};
}

} // namespace graunt
