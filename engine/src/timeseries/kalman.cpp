#include "timeseries/kalman.h"

#include "numeric/linear_algebra.h"

namespace graunt {
namespace {

/// What the backward pass needs of one year's update. In the usual notation, with innovation v
/// and its covariance F, these are F^-1 v, F^-1 and the gain.
struct Update {
    VectorXd scaledInnovation;
    MatrixXd innovationPrecision;
    MatrixXd gain;
};

void symmetrise(MatrixXd& matrix) {
    for (Index j = 0; j < matrix.cols(); ++j) {
        for (Index i = 0; i < j; ++i) {
            matrix(i, j) = matrix(j, i) = (matrix(i, j) + matrix(j, i)) / 2;
        }
    }
}

Update absorb(const PseudoObservation& observation, Gaussian& state, double& logEvidence) {
    const Index d = observation.information.size();
    const VectorXd predicted = state.mean.head(d);
    const MatrixXd withObserved = state.covariance.leftCols(d);
    const VectorXd slope = observation.information - observation.precision * predicted;
    const Inverse shrinkage =
        invert(MatrixXd::Identity(d, d) + observation.precision * withObserved.topRows(d));

    Update update{shrinkage.matrix * slope, shrinkage.matrix * observation.precision};
    symmetrise(update.innovationPrecision);
    update.gain = withObserved * update.innovationPrecision;
    const VectorXd correction = withObserved * update.scaledInnovation;
    logEvidence += ((observation.information + slope).dot(predicted) +
                    slope.dot(correction.head(d)) - shrinkage.logAbsDeterminant) /
                   2;

    state.mean += correction;
    state.covariance.noalias() -= update.gain * withObserved.transpose();
    // The subtraction loses digits when a diffuse level meets precise data; this product does not.
    const MatrixXd observedColumns = withObserved * shrinkage.matrix;
    state.covariance.leftCols(d) = observedColumns;
    state.covariance.topRows(d) = observedColumns.transpose();
    symmetrise(state.covariance);
    return update;
}

} // namespace

// The backward pass is Durbin and Koopman's (2012, sections 4.4 and 7.3.3): r is the derivative of
// the log evidence by the next predicted mean, and N is minus its second derivative.
Smoothed smooth(const LinearSystem& system, const std::vector<PseudoObservation>& observations) {
    const Index n = system.shift.size();
    Smoothed result{.gradient = {.shift = VectorXd::Zero(n),
                                 .transition = MatrixXd::Zero(n, n),
                                 .noiseCovariance = MatrixXd::Zero(n, n)}};
    result.states.reserve(observations.size());
    std::vector<Update> updates;
    updates.reserve(observations.size());
    for (const PseudoObservation& observation : observations) {
        Gaussian state = result.states.empty() ? system.initial : system.step(result.states.back());
        updates.push_back(absorb(observation, state, result.logEvidence));
        result.states.push_back(std::move(state));
    }

    const MatrixXd& transition = system.transition;
    LinearSystem& gradient = result.gradient;
    VectorXd r = VectorXd::Zero(n);
    MatrixXd curvature = MatrixXd::Zero(n, n);
    VectorXd carried(n);
    MatrixXd withNext(n, n);
    MatrixXd work(n, n);
    for (std::size_t year = observations.size(); year-- > 0;) {
        Gaussian& state = result.states[year];
        withNext.noalias() = transition * state.covariance;
        work.noalias() = curvature * withNext;
        state.mean.noalias() += withNext.transpose() * r;
        state.covariance.noalias() -= withNext.transpose() * work;

        gradient.shift += r;
        gradient.noiseCovariance += (r * r.transpose() - curvature) / 2;
        gradient.transition += r * state.mean.transpose() - work;

        const Update& update = updates[year];
        const Index d = update.scaledInnovation.size();
        work = transition;
        work.leftCols(d).noalias() -= transition * update.gain;
        carried.noalias() = work.transpose() * r;
        r = carried;
        r.head(d) += update.scaledInnovation;
        withNext.noalias() = curvature * work;
        curvature.noalias() = work.transpose() * withNext;
        curvature.topLeftCorner(d, d) += update.innovationPrecision;
    }
    gradient.initial = {r, (r * r.transpose() - curvature) / 2};
    return result;
}

} // namespace graunt
