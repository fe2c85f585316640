#pragma once

#include "models/rivals/factors.h"

namespace graunt {

/// The components whose indices follow the time-series model that the option `period` chooses.
struct PeriodComponents {
    MatrixXd loadings;
    MatrixXd indices;
    FactorNames names;
    std::optional<std::uint64_t> sharedSeed;
};

/// Puts the components before the terms that the fit has already, and gives the fit a forecaster
/// of the components and the `rest`. The fit keeps what it needs for another time-series model.
void finishWithPeriod(SeriesFit& fit, const Series& series, PeriodComponents period, FactorFit rest,
                      const Options& options, const FitContext& context);

std::shared_ptr<Storable> blankPeriodEstimates();

} // namespace graunt
