#include "timeseries/stored_processes.h"

namespace graunt {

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
