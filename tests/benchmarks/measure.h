#pragma once

#include <benchmark/benchmark.h>

namespace graunt::test {

/// Adds the target, if it is positive, and the process's peak resident memory so far.
void report(benchmark::State& state, double targetMilliseconds);

} // namespace graunt::test
