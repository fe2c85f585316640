#pragma once

#include "models/dysm/sampling.h"

namespace graunt::dysm {

/// Fills in all that a fit has from its sample, with a warning if the chains have not converged.
void addSample(SeriesFit& fit, Sample sample, const Series& series, const Observations& observed,
               const FitContext& context);

/// For a chart while the chains run.
MixturePath mixtureAt(const Mode& mode, const Series& series, const Observations& observed);

} // namespace graunt::dysm
