#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace graunt {

/// The lower triangle of a symmetric matrix that is a band with a few full rows below it, and then
/// its Cholesky factor L, which has the same shape. Eigen has no such form, and a sampler factors
/// one thousands of times a second.
class EnvelopeMatrix {
public:
    /// Each of the first `bandRows` reaches `bandWidth` places left of the diagonal.
    EnvelopeMatrix(int bandRows, int bandWidth, int fullRows);

    int size() const { return static_cast<int>(first_.size()); }
    double& operator()(int row, int column) { return values_[origin_[row] + column]; }
    void setZero();

    /// Replaces the matrix by L. False, and spoilt, unless it is positive definite.
    bool factor();

    /// The rest are of L, and the three products are made in place.
    double logDeterminant() const;
    void solve(std::span<double> vector) const;
    void solveTransposed(std::span<double> vector) const;
    void multiplyTransposed(std::span<double> vector) const;

private:
    const double* rowAt(int row) const { return values_.data() + origin_[row]; }

    /// Of each row: its first column, and where its column 0 would be stored.
    std::vector<int> first_;
    std::vector<std::size_t> origin_;
    std::vector<double> values_;
    std::vector<double> inverseDiagonal_;
};

} // namespace graunt
