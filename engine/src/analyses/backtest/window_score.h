#pragma once

#include "analyses/backtest/test_years.h"
#include "models/definition.h"

#include <graunt/backtest.h>

namespace graunt {

/// Every metric of one forecast. Throws FitError if it lacks an age or is not finite.
WindowScore scoreWindow(const SeriesFit& fit, const Forecast& forecast, const TestYears& test,
                        const BacktestSettings& settings, const FitContext& context);

} // namespace graunt
