#pragma once

#include "models/dysm/priors.h"

#include <graunt/fit.h>

#include <functional>

namespace graunt::dysm {

/// Fills in a year's states, one draw's after another's. It is asked for each year in turn.
using StateSource = std::function<void(int year, std::span<double> states)>;

/// What draws of the states say about some years, fitted or forecast.
struct Summaries {
    /// The states, with their means; then what a demographer reads from them, with medians.
    std::vector<Term> terms;
    MixturePath mixture;
};

Summaries summarise(const Axis& years, int size, double background, int draws,
                    const StateSource& source);

/// With the mean as its estimate.
void addDraws(Term& term, std::vector<float> draws);

} // namespace graunt::dysm
