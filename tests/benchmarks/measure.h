#pragma once

#include <benchmark/benchmark.h>

#include <QStringList>

namespace graunt::test {

/// Adds the process's peak resident memory since the job began, and each target that is positive.
void report(benchmark::State& state, double targetMilliseconds, double targetMegabytes = 0);
/// Starts that peak anew, from what is in use now.
void forgetPeakMemory();

/// The numbers that another program prints; none if it is not installed, or fails.
std::vector<double> numbersFrom(const QString& program, const QStringList& arguments);

} // namespace graunt::test
