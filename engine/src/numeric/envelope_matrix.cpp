#include "numeric/envelope_matrix.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace graunt {
namespace {

double dot(const double* one, const double* other, int from, int to) {
    double sum = 0;
    for (int at = from; at < to; ++at) {
        sum += one[at] * other[at];
    }
    return sum;
}

} // namespace

EnvelopeMatrix::EnvelopeMatrix(int bandRows, int bandWidth, int fullRows)
    : inverseDiagonal_(bandRows + fullRows) {
    std::size_t stored = 0;
    for (int row = 0; row < bandRows + fullRows; ++row) {
        first_.push_back(row < bandRows ? std::max(0, row - bandWidth) : 0);
        origin_.push_back(stored - first_.back());
        stored += row - first_.back() + 1;
    }
    values_.resize(stored);
}

void EnvelopeMatrix::setZero() {
    std::ranges::fill(values_, 0);
}

bool EnvelopeMatrix::factor() {
    for (int row = 0; row < size(); ++row) {
        double* own = values_.data() + origin_[row];
        for (int column = first_[row]; column < row; ++column) {
            const int from = std::max(first_[row], first_[column]);
            own[column] =
                (own[column] - dot(own, rowAt(column), from, column)) * inverseDiagonal_[column];
        }
        const double square = own[row] - dot(own, own, first_[row], row);
        if (!(square > 0 && square < HUGE_VAL)) {
            return false;
        }
        own[row] = std::sqrt(square);
        inverseDiagonal_[row] = 1 / own[row];
    }
    return true;
}

double EnvelopeMatrix::logDeterminant() const {
    double fraction = 1;
    int power = 0;
    for (const double inverse : inverseDiagonal_) {
        int more = 0;
        fraction = std::frexp(fraction * inverse, &more);
        power += more;
    }
    return -std::log(fraction) - power * std::numbers::ln2;
}

void EnvelopeMatrix::solve(std::span<double> vector) const {
    for (int row = 0; row < size(); ++row) {
        vector[row] = (vector[row] - dot(rowAt(row), vector.data(), first_[row], row)) *
                      inverseDiagonal_[row];
    }
}

void EnvelopeMatrix::solveTransposed(std::span<double> vector) const {
    for (int row = size() - 1; row >= 0; --row) {
        const double* own = rowAt(row);
        const double value = vector[row] *= inverseDiagonal_[row];
        for (int column = row - 1; column >= first_[row]; --column) {
            vector[column] -= own[column] * value;
        }
    }
}

void EnvelopeMatrix::multiplyTransposed(std::span<double> vector) const {
    for (int row = 0; row < size(); ++row) {
        const double* own = rowAt(row);
        for (int column = first_[row]; column < row; ++column) {
            vector[column] += own[column] * vector[row];
        }
        vector[row] *= own[row];
    }
}

} // namespace graunt
