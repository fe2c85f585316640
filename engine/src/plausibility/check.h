#pragma once

#include "forecast/fit_context.h"

#include <graunt/results.h>

// One check of plausibility for the forecasts of every model. Each function throws FitCancelled
// after a stop request.

namespace graunt {

/// Adds a notice of any crisis in the last fitted years, and remedies to the models' own notices.
void addAdviceOnFit(Results& results);

/// Adds a danger for each series whose forecast a demographer would not believe.
void addPlausibilityNotices(Results& results, const FitContext& context);

/// The same of one forecast in a backtest, which may know no more than its fitted years.
Notices plausibilityOf(const ModelSpec& model, const SeriesFit& fit, const Forecast& forecast,
                       const FitContext& context);

} // namespace graunt
