#pragma once

#include "models/dysm/density.h"

#include <graunt/notice.h>

#include <string>
#include <vector>

namespace graunt::dysm {

/// What a series gives the model, by year or period.
struct Observations {
    /// The life table's deaths, scaled to the year's total. All 0 in a year without weight.
    std::vector<ByAge> deaths;
    /// From the middle of the period before to its own, in whole periods. Only the ragged ends of
    /// grouped data make that other than 1.
    std::vector<double> spans;
    /// That of MixtureParameters, which is fixed before the sampling.
    double background = 0;

    int years() const { return static_cast<int>(deaths.size()); }
    double total(int year) const;
    /// By age and year; missing in a year without weight.
    Grid shares() const;
};

/// The span from one period to the next, where a whole period is `width` years.
double spanBetween(Range before, Range after, int width);

/// Throws InputError if fewer than three years have a life table.
Observations observationsOf(const Series& series, Notices& notices);

/// Most of the deaths at the ages 5 to 12, for each infant death. The rest is left to the tail of
/// the adult component.
double backgroundOf(const Observations& observed);

} // namespace graunt::dysm
