#pragma once

#include "models/definition.h"
#include "numeric/eigen_grid.h"

namespace graunt::ensemble {

/// By horizon, the log-score of each member (a row) on each cell that was tested (a column).
using Scores = std::vector<MatrixXd>;

/// The model on the series, with the context's seed. It throws FitCancelled after a stop request.
Fit fitMember(std::span<const Series> all, const ModelSpec& member, const FitContext& context);

/// For each series, from a rolling backtest within its years. A window in which any member fails is
/// left out, and `failure` says why; horizons that no window reaches are left out too.
std::vector<Scores> innerBacktest(std::span<const Series> all,
                                  const std::vector<ModelSpec>& members, int windows,
                                  std::string& failure, const FitContext& context);

/// By member and horizon. They maximise 1 - shrinkage times the mixture's mean log-score, plus
/// shrinkage times the mean of their logs. The cells of nearby horizons count too, but less.
MatrixXd stackedWeights(const Scores& scores, double shrinkage);

} // namespace graunt::ensemble
