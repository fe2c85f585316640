#pragma once

#include "models/state_space/elbo.h"

#include <graunt/fit.h>

namespace graunt::state_space {

/// Which estimates the bands treat as uncertain.
struct Uncertainty {
    bool drift = true;
    bool loadings = true;
};

/// Sets the fit's rates, terms and forecaster. Factors are reported in order of the variation that
/// they explain, with levels centred on 0, loadings that are positive on the whole, and noise
/// variances that sum to 1.
void report(const Series& series, const Counts& counts, const Estimate& estimate,
            Uncertainty uncertainty, SeriesFit& fit);

} // namespace graunt::state_space
