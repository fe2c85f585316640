#pragma once

#include "timeseries/linear_system.h"

namespace graunt::state_space {

/// How each factor moves, by equations (2) and (3) of Andersson and Lindholm:
///
///     X(t) = X(t-1) + K(t-1) + U(t)
///     K(t) = drift + persistence (K(t-1) - drift) + V(t)
///
/// During the fit a factor's yearly change has variance 1, of which the stationary trend K makes
/// up `trendShare` and U the rest. That stays well scaled as the persistence nears 1.
struct Dynamics {
    static constexpr double maximumPersistence = 0.999;
    /// Diffuse, against yearly changes of variance 1, yet finite, so that the ELBO is bounded.
    static constexpr double initialLevelVariance = 1e4;
    /// A weak prior about 0. Without it a factor that is nearly a straight line has no optimum: its
    /// loadings shrink for ever as its drift grows.
    static constexpr double driftPriorVariance = 100;

    VectorXd drift;
    VectorXd persistence;
    VectorXd trendShare;

    Index factors() const { return drift.size(); }
    double penalty() const { return drift.squaredNorm() / (2 * driftPriorVariance); }
    VectorXd levelNoiseVariance() const;
    VectorXd trendNoiseVariance() const;
};

/// The state is all the levels, then all the trends.
LinearSystem systemOf(const Dynamics& dynamics);

/// The chain rule from a gradient by the elements of systemOf(dynamics).
Dynamics gradientOf(const Dynamics& dynamics, const LinearSystem& bySystem);

/// Appends the drifts to the state, so that their uncertainty is carried along.
LinearSystem systemWithUnknownDrift(const Dynamics& dynamics);

} // namespace graunt::state_space
