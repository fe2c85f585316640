#pragma once

#include <benchmark/benchmark.h>

namespace graunt::test {

/// Adds the target, if it is positive, and the process's peak resident memory so far.
void report(benchmark::State& state, double targetMilliseconds);
/// Starts that peak anew, from what is in use now.
void forgetPeakMemory();

} // namespace graunt::test
