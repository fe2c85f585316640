#include "storage/matrices.h"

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

void transfer(Record& record, Gaussian& gaussian) {
    record("mean", gaussian.mean)("covariance", gaussian.covariance);
    const Index size = gaussian.mean.size();
    record.require(size > 0 && hasShape(gaussian.covariance, size, size));
}

void transfer(Record& record, LinearSystem& system) {
    record("initial", system.initial)("shift", system.shift);
    record("transition", system.transition)("noise_covariance", system.noiseCovariance);
    const Index size = system.initial.mean.size();
    record.require(system.shift.size() == size && hasShape(system.transition, size, size) &&
                   hasShape(system.noiseCovariance, size, size));
}

void transfer(Record& record, IndexProcess& process) {
    record("state", process.state)("state_error", process.stateError);
    record("transition", process.transition)("response", process.response);
    record("readout", process.readout)("shock_root", process.shockRoot);
    const Index width = process.state.cols();
    record.require(process.stateError.rows() == width &&
                   hasShape(process.transition, width, width) && process.response.size() == width &&
                   process.readout.size() == width && process.shockRoot.rows() == process.size());
}

} // namespace graunt
