#include "benchmarks/measure.h"
#include "support/shared_data.h"

#include <graunt/fit.h>

namespace graunt::test {
namespace {

/// Swedish males, ages 0-100, in the years up to 2011.
void fitToYears(benchmark::State& state, const char* model, double target) {
    Selection selection = swedishCase();
    selection.years = {2012 - static_cast<int>(state.range(0)), 2011};
    const Dataset data = select(sharedPopulation("SWE"), selection);
    forgetPeakMemory();
    while (state.KeepRunning()) {
        state.counters["passes"] = fit(data, {model}).statistics.iterations.value_or(0);
    }
    const bool hasTarget = state.range(0) == 60 && target > 0;
    report(state, hasTarget ? target : 0, hasTarget ? 400 : 0);
}

BENCHMARK_CAPTURE(fitToYears, surface, "surface", 4000)
    ->Arg(30)
    ->Arg(60)
    ->Arg(120)
    ->Arg(240)
    ->UseRealTime();
BENCHMARK_CAPTURE(fitToYears, ensemble, "ensemble", 0)->Arg(60)->UseRealTime();

} // namespace
} // namespace graunt::test
