#pragma once

#include <graunt/fit.h>
#include <graunt/model.h>

#include <cstdint>
#include <exception>
#include <functional>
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
};

struct ModelDefinition {
    ModelInfo info;
    /// The options are complete and within their limits, and the series meets info.needs, with
    /// weight at every age and in its first and last year. The model sets logRate, the cells that
    /// it used (as any number in residuals), its terms and its forecaster; the likelihood, the
    /// residuals themselves and the information criteria are then derived from those.
    SeriesFit (*fitSeries)(const Series&, const Options&, const FitContext&) = nullptr;
};

/// Throws InputError, listing the known ids.
const ModelDefinition& modelDefinition(std::string_view id);

/// Declared once, so that it reads the same in every model that has it.
OptionSpec driftUncertaintyOption();

} // namespace graunt
