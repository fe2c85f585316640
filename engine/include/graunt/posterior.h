#pragma once

#include <graunt/grid.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace graunt {

/// By the rank-normalised methods of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021).
struct ChainDiagnostics {
    /// The limits that they recommend.
    static constexpr double highestRhat = 1.01;
    static constexpr double lowestEss = 400;

    double rhat = missing;
    /// The effective numbers of draws: for the centre, and for the 5% and 95% quantiles.
    double bulkEss = missing;
    double tailEss = missing;

    double ess() const { return std::min(bulkEss, tailEss); }
};

struct SampledQuantity {
    /// That of its term.
    std::string name;
    /// Unset if it holds for all years.
    std::optional<int> year;
    /// All of the first chain's, then the next one's.
    std::vector<float> draws;
    ChainDiagnostics diagnostics;
};

class Forecast;

/// What the Markov chains of one series drew.
struct Posterior {
    int chains = 0;
    /// The iterations from one draw to the next.
    int thinning = 1;
    std::vector<SampledQuantity> quantities;
    /// Paths of the log rates of the fitted years.
    std::shared_ptr<const Forecast> rates;
};

} // namespace graunt
