#include "benchmarks/measure.h"
#include "models/lstm/network.h"
#include "support/shared_data.h"

#include <graunt/forecast.h>

#include <chrono>
#include <cmath>

// The fits are of Swedish males, ages 0-100, 1950-1999, on all cores.

namespace graunt::test {
namespace {

Dataset swedishMales() {
    return select(sharedPopulation("SWE"),
                  {.sexes = {Sex::Male}, .ages = Range{0, 100}, .years = Range{1950, 1999}});
}

/// 0 if no Python has PyTorch. Debian's own may not be the first on the path.
double torchSeconds() {
    for (const char* python : {"python3", "/usr/bin/python3"}) {
        if (const auto seconds =
                numbersFrom(python, {GRAUNT_SOURCE_DIR "/tests/benchmarks/torch_update.py"});
            !seconds.empty()) {
            return seconds[0];
        }
    }
    return 0;
}

void lstmUpdate(benchmark::State& state) {
    constexpr std::size_t examples = 36;
    RandomEngine engine(deriveSeed(1, 0));
    lstm::Network network = lstm::randomNetwork({}, engine);
    lstm::Optimiser optimiser;
    std::vector<float> series(examples + 5);
    std::ranges::generate(series, [at = 0.0F]() mutable {
        at += 1;
        return std::sin(at * at);
    });
    const auto started = std::chrono::steady_clock::now();
    for (std::size_t at = 0; state.KeepRunning(); at = (at + 1) % examples) {
        benchmark::DoNotOptimize(
            lstm::update(network, optimiser, std::span(series).subspan(at, 5), series[at + 5]));
    }
    const double each =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count() /
        static_cast<double>(state.iterations());

    if (const double torch = torchSeconds(); torch > 0) {
        state.counters["pytorch_microseconds"] = 1e6 * torch;
        state.counters["times_faster"] = torch / each;
        report(state, 1000 * torch / 40);
        state.SetLabel("the target is a fortieth of PyTorch's time");
    } else {
        state.SetLabel("PyTorch is not installed");
    }
}

void lstmFit(benchmark::State& state, const char* model, double target) {
    const Dataset data = swedishMales();
    forgetPeakMemory();
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(fit(data, parseModelSpec(model)));
    }
    report(state, target, 300);
}

void lstmPaths(benchmark::State& state) {
    Fit fitted = fit(swedishMales(), {"lstm"});
    while (state.KeepRunning()) {
        // The paths of one seed are kept.
        ++fitted.seed;
        benchmark::DoNotOptimize(forecast(fitted, 0, {30, 1000}));
    }
    report(state, 2000, 300);
}

BENCHMARK(lstmUpdate)->Iterations(200'000);
BENCHMARK_CAPTURE(lstmFit, ensemble, "lstm", 1500)->UseRealTime();
BENCHMARK_CAPTURE(lstmFit, bagged, "lstm-bagged:replicates=1000", 20'000)->UseRealTime();
BENCHMARK(lstmPaths)->UseRealTime();

} // namespace
} // namespace graunt::test
