#pragma once

#include <graunt/fit.h>
#include <graunt/model.h>

#include <cstdint>
#include <exception>
#include <functional>
#include <span>
#include <stop_token>
#include <string_view>

namespace graunt {

/// Unwinds a fit that was asked to stop. graunt::fit catches it.
class FitCancelled : public std::exception {};

/// What a model is given besides its data and options.
struct FitContext {
    std::uint64_t seed = 1;
    std::function<void(const Progress&)> progress;
    std::stop_token stop;
    /// For runInParallel.
    int threads = 0;

    /// Call at least every few hundredths of a second.
    void throwIfStopped() const {
        if (stop.stop_requested()) {
            throw FitCancelled();
        }
    }

    void report(const Progress& now) const {
        if (progress) {
            progress(now);
        }
    }

    /// For a step that takes the progress from one fraction to another. It refers to this one.
    FitContext part(double from, double to) const {
        const auto scaled = [=, this](const Progress& now) {
            report({from + now.fraction * (to - from), now.stage, now.traces, now.mode});
        };
        return {seed, scaled, stop, threads};
    }
};

struct ModelDefinition {
    ModelInfo info;
    /// The options are complete and within their limits, and the series meets info.needs, with
    /// weight at every age and in its first and last year. The model sets logRate, the cells that
    /// it used (as any number in residuals), its terms and its forecaster; the likelihood, the
    /// residuals themselves and the information criteria are then derived from those,
    /// unless the model has set a deviance. The jump-off is applied afterwards too.
    SeriesFit (*fitSeries)(const Series&, const Options&, const FitContext&) = nullptr;
    /// Likewise, where fitsTogether holds. The series have the same ages, years and gaps.
    /// Without fitSeries, this also gets each series that is fitted alone.
    std::vector<SeriesFit> (*fitTogether)(std::span<const Series>, const Options&,
                                          const FitContext&) = nullptr;
    /// Where this is false, they have only the same ages.
    bool (*sharesYears)(const Options&) = [](const Options&) { return true; };
    /// The floats that its forecast keeps for each path and year; 0 if it draws paths as they are
    /// read.
    int keptPerPath = 0;
};

/// Throws InputError, listing the known ids.
const ModelDefinition& modelDefinition(std::string_view id);

/// A model's own options, and after its main ones those that every model has: drift uncertainty
/// and the jump-off.
std::vector<OptionSpec> withForecastOptions(std::vector<OptionSpec> own);

} // namespace graunt
