#include "record/matrices.h"

namespace graunt {
namespace {

template <typename Dense>
void transferDense(Record& record, Dense& dense) {
    auto rows = static_cast<int>(dense.rows());
    auto columns = static_cast<int>(dense.cols());
    record("rows", rows);
    if (Dense::ColsAtCompileTime != 1) {
        record("columns", columns);
    }
    const auto stored =
        record.bytes(std::as_bytes(std::span(dense.data(), static_cast<std::size_t>(dense.size()))),
                     sizeof(double));
    if (record.isReading()) {
        // An empty matrix costs the file nothing, whatever its other side.
        constexpr int longestEmptySide = 100'000;
        record.require(rows >= 0 && columns >= 0 &&
                       static_cast<std::size_t>(rows) * columns == stored.size() / sizeof(double) &&
                       (!stored.empty() || std::max(rows, columns) <= longestEmptySide));
        dense.resize(rows, columns);
        std::ranges::copy(stored, reinterpret_cast<std::byte*>(dense.data()));
    }
}

} // namespace

void transfer(Record& record, MatrixXd& matrix) {
    transferDense(record, matrix);
}

void transfer(Record& record, VectorXd& vector) {
    transferDense(record, vector);
}

void transfer(Record& record, ArrayXd& array) {
    transferDense(record, array);
}

} // namespace graunt
