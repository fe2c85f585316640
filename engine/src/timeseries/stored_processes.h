#pragma once

#include "record/matrices.h"
#include "timeseries/index_process.h"
#include "timeseries/linear_system.h"

namespace graunt {

void transfer(Record& record, Gaussian& gaussian);
void transfer(Record& record, LinearSystem& system);
void transfer(Record& record, IndexProcess& process);

} // namespace graunt
