#pragma once

#include "models/definition.h"
#include "models/surface/crisis.h"
#include "models/surface/noise.h"

namespace graunt::surface {

/// Normal observations of the log rates, by age and year, that stand in for the deaths.
struct Evidence {
    int firstYear = 0;
    MatrixXd values;
    MatrixXd variances;
    std::vector<Crisis> crises;
    /// A year's shock has its variance divided by the year's weight.
    YearWeights yearWeights = {};
};

/// Each is by age and year, given all the years.
struct Smoothed {
    MatrixXd states;
    MatrixXd shocks;
    MatrixXd logRates;
    MatrixXd variances;
    /// The shocks without those of crises.
    MatrixXd ordinaryShocks;
};

/// A column for each year: of what enters the state, and of what enters the log rates alone.
struct Disturbances {
    MatrixXd ofState;
    MatrixXd ofRates;
};

/// What the filter makes of some further disturbances, a column for each.
struct Response {
    /// The products of the standardised errors of its one-year forecasts, added over the years.
    MatrixXd information;
    /// What it misses of the last state.
    MatrixXd lastError;
};

/// Runs a Kalman filter over the years, and then can go back over them. It uses the sparse form
/// of the structure, which the general one in timeseries cannot. It refers to its arguments.
class Filter {
public:
    struct Model {
        const Structure& structure;
        const Noise& noise;
        const Gaussian& longRunPrior;
    };

    /// With `judging`, it takes each year's crisis from the forecast by the years before, and not
    /// from the evidence, unless the evidence rules one out. Throws FitError if the numbers are too
    /// extreme.
    Filter(const Model& model, const Evidence& evidence, bool judging, const FitContext& context);

    const Gaussian& lastState() const { return state_; }
    std::vector<Crisis> crises() const;
    /// Of each year given those before, with a weight that falls by `discount` a year into the
    /// past.
    double logLikelihood(double discount) const;
    /// Of that.
    Noise gradient(double discount) const;
    Smoothed smooth() const;
    /// Far quicker, since it leaves the variances at those given the years up to each.
    Smoothed smoothMeans() const;
    /// The gradients of the log-likelihood by each year's disturbances.
    Disturbances pulls() const;
    /// How far the smoothed log rates would move if the evidence's values changed so.
    MatrixXd moveAfter(const MatrixXd& change) const;
    /// The smoothed disturbances, if these were their covariances.
    Disturbances disturbancesOf(const Noise& noise, const Disturbances& pulls) const;
    Response respondTo(std::span<const Disturbances> disturbances, double discount) const;

private:
    struct Step {
        Crisis crisis;
        /// R R' is the precision of the year's forecast, and the Kalman gain is `half` R'.
        MatrixXd root;
        MatrixXd half;
        /// The precision times the forecast's error.
        VectorXd surprise;
        double logLikelihood = 0;
        /// The variance of its ordinary shock, as a multiple of the usual one.
        double shockScale = 1;
    };

    /// What the years from some year on say of its state and of its log rates: for each, the
    /// gradient of their log-likelihood and its curvature.
    struct Hindsight {
        Gaussian ofState;
        Gaussian ofRates;
    };

    Gaussian firstState() const;
    Disturbances pullsOf(const MatrixXd& surprises) const;
    void observe(Index year, bool judging);
    /// `visit` gets each year, from the last to the first that has weight enough to matter.
    void goBack(double discount, const std::function<void(Index, const Hindsight&)>& visit) const;

    Model model_;
    const Evidence& evidence_;
    const FitContext& context_;
    Gaussian state_;
    std::vector<Step> steps_;
};

} // namespace graunt::surface
