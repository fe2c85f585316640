#pragma once

#include "forecast/forecaster.h"
#include "forecast/loading_error.h"
#include "timeseries/linear_system.h"

#include <optional>
#include <vector>

namespace graunt {

/// A period term whose value is offset + scale * state[element].
struct StateTerm {
    /// Gives the name and the chart; its numbers are not used.
    Term term;
    int element = 0;
    double scale = 1;
    double offset = 0;
};

/// log rates = intercept + loadings * (the leading elements of a linear Gaussian state).
struct LinearRateModel {
    VectorXd intercept;
    MatrixXd loadings;
    /// Its initial state is that of the last fitted year.
    LinearSystem system;
    std::vector<StateTerm> terms;
    /// Unset if the intercept and the loadings are taken as known.
    std::optional<LoadingError> loadingError;
    int firstBlock = 0;
};

std::shared_ptr<const Forecaster> linearForecaster(LinearRateModel model);
std::shared_ptr<Storable> blankLinearForecaster();

/// The term's estimates and standard deviations in the given years' states.
Term readTerm(const StateTerm& source, const std::vector<Gaussian>& states, const Axis& years);

/// The distribution of the log rates in each of the states.
GaussianMarginals logRateMarginals(const LinearRateModel& model,
                                   const std::vector<Gaussian>& states);

} // namespace graunt
