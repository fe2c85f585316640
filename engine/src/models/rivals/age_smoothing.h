#pragma once

#include "models/definition.h"
#include "models/rivals/log_rates.h"

namespace graunt {

/// Each year's log rates, smoothed over age by a penalised cubic spline. A cell counts by its
/// deaths, and generalised cross-validation chooses each year's penalty.
MatrixXd smoothedOverAge(const Series& series, const LogRates& rates, const FitContext& context);

} // namespace graunt
