#pragma once

#include "numeric/eigen_grid.h"

#include <optional>

namespace graunt {

/// A symmetric matrix whose first rows are a band, and whose others are full. Unlike
/// EnvelopeMatrix it works in blocks, which suits a band of a hundred places.
class BorderedBand {
public:
    /// Zeros. Each of the first `bandRows` reaches `bandWidth` places from the diagonal.
    BorderedBand(Index bandRows, Index bandWidth, Index fullRows);

    /// Only the lower triangle counts.
    MatrixXd& lower() { return lower_; }

    /// Subtracts columns * columns'. Of the band's rows, only `count` from `first` on are read.
    void subtractProducts(const Eigen::Ref<const MatrixXd>& columns, Index first, Index count);

    /// The x that minimises x' matrix x / 2 - x' right, among those whose part in the band is
    /// orthogonal to the columns of `barred`. Empty if there is none. It spoils the matrix.
    std::optional<VectorXd> solve(const VectorXd& right, const MatrixXd& barred = {});

private:
    /// Replaces the band's columns by the Cholesky factor's, and the rest by its Schur complement.
    bool factorBand();

    Index bandRows_;
    Index bandWidth_;
    Index fullRows_;
    MatrixXd lower_;
};

} // namespace graunt
