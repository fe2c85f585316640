#pragma once

#include <graunt/fit.h>

namespace graunt {

/// A cell's part of the deviance and the log-likelihood, and its observed less expected deaths.
struct CellFit {
    double deviance = 0;
    double logLikelihood = 0;
    double excess = 0;
};

using CellLikelihood = CellFit (*)(double deaths, double exposure, double rate);

/// On the initial exposure, E + D / 2.
CellFit binomialCell(double deaths, double exposure, double rate);

/// Sets the deviance, the log-likelihood and the residuals of the cells that have one.
void addLikelihood(SeriesFit& fit, const Series& data, CellLikelihood likelihood);

/// The count of cells and the information criteria, and the Poisson likelihood unless the model has
/// set another. Throws FitError if a fitted rate is not finite.
void addGoodnessOfFit(SeriesFit& fit);

} // namespace graunt
