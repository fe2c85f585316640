#pragma once

#include "models/counts.h"
#include "numeric/random.h"

namespace graunt::lstm {

/// The share that cuts a population to about five million, so that its halves' indices differ.
double usualSubsample(const Counts& counts);

/// One half of a share of the people, drawn with replacement. Sharing a binomial sample's deaths
/// hypergeometrically between two halves gives two independent binomial samples, so each half is
/// drawn alone.
Counts drawHalf(const Counts& counts, double share, RandomEngine& engine);

} // namespace graunt::lstm
