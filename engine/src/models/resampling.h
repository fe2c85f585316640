#pragma once

#include "models/counts.h"
#include "numeric/random.h"

#include <cstdint>

namespace graunt {

/// The deaths that have this signed Poisson deviance residual; 0 if it is lower than theirs.
double deathsWithResidual(double residual, double expected);

/// Draws deaths anew for a bootstrap. Exposure stays as it is.
class Resampler {
public:
    enum class Kind : std::uint8_t {
        /// Around the observed deaths (Brouhns, Denuit and Van Keilegom 2005).
        Poisson,
        /// Around the fitted deaths, with the fit's own residuals shuffled among the cells
        /// (Koissi, Shapiro and Högnäs 2006).
        Residual
    };

    Resampler(Kind kind, Counts observed, const MatrixXd& fittedLogRates);

    Counts draw(std::uint64_t seed) const;

private:
    Kind kind_;
    Counts observed_;
    /// The cells with weight, and of each the fitted deaths and the residual.
    std::vector<Index> cells_;
    std::vector<double> expected_;
    std::vector<double> residuals_;
};

} // namespace graunt
