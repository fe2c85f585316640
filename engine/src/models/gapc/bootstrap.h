#pragma once

#include "models/gapc/estimate.h"

namespace graunt::gapc {

std::vector<OptionSpec> bootstrapOptions();
bool wantsBootstrap(const Options& options);

/// Fits resampled counts, starting from the original. Empty if there is no finite estimate.
std::optional<Parameters> refit(const Parameters& original, Counts counts, const Series& series,
                                const Structure& structure, const FitContext& context);

/// What was fitted, and how.
struct Problem {
    const Series& series;
    /// As observed, without any added deaths.
    const Counts& counts;
    const Structure& structure;
};

/// Refits to resampled deaths, in parallel. Empty, with a warning, if too few refits converge.
std::vector<Parameters> bootstrap(const Problem& problem, const Parameters& original,
                                  const Options& options, const FitContext& context,
                                  Notices& notices);

} // namespace graunt::gapc
