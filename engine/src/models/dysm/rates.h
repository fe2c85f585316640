#pragma once

#include <graunt/mixture.h>

#include <span>

namespace graunt::dysm {

/// The log rates, at these ages from 0, whose life table has the mixture's deaths. The mixture
/// ends at 110, so that age gets the rate of the one before.
void logRatesOf(const MixtureParameters& parameters, const Axis& ages, Sex sex,
                std::span<double> logRates);

} // namespace graunt::dysm
