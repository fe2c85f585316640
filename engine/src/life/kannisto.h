#pragma once

#include <optional>
#include <span>

namespace graunt {

/// The death rate at 110. It has hardly differed between countries, sexes and centuries, and this
/// value closes the HMD's tables best.
inline constexpr double usualRateAt110 = 0.78;

/// Old-age mortality: logit m = level + slope (age + 0.5 - 80), with a slope of at least 0.
struct Kannisto {
    double level = 0;
    double slope = 0;

    double rate(int age) const;
    /// The curve that has the same rate at `age`, and goes on to the usual rate at 110.
    Kannisto anchoredFrom(int age) const;
};

/// By Poisson likelihood, on single ages from `firstAge`. Cells without exposure are passed over.
/// Empty if there are no deaths.
std::optional<Kannisto> fitKannisto(std::span<const double> deaths,
                                    std::span<const double> exposure, int firstAge);

/// By least squares on the logit scale, for rates that are smooth already.
Kannisto kannistoThrough(std::span<const double> rates, int firstAge);

} // namespace graunt
