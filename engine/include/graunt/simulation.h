#pragma once

#include <graunt/fit.h>

#include <cstdint>
#include <vector>

namespace graunt {

/// What a simulated population was drawn from.
struct KnownTruth {
    ModelSpec model;
    /// At the population's ages and years.
    Grid logRate;
    std::vector<Term> terms;
};

struct SimulatedPopulation {
    static constexpr double fewestPeople = 100;
    static constexpr double mostPeople = 2e9;

    Series series;
    KnownTruth truth;
};

/// The people at the fitted ages in the last fitted year; missing for rates alone.
double peopleOf(const SeriesFit& fit);

/// Poisson deaths at the fitted rates, on exposures that are scaled to `people`. Rates alone get
/// the ages of their life table. Throws InputError if `people` is out of range.
SimulatedPopulation simulatePopulation(const Fit& fit, int series, double people,
                                       std::uint64_t seed);

/// The rate at each age of a Lee-Carter fit with a log link, were its index `kappa`. Throws
/// InputError for a fit without alpha and beta.
std::vector<double> leeCarterRates(const SeriesFit& fit, double kappa);

} // namespace graunt
