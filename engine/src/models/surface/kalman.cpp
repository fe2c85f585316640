#include "models/surface/kalman.h"

#include "numeric/linear_algebra.h"

namespace graunt::surface {

Filter::Filter(const Model& model, const Evidence& evidence, bool judging,
               const FitContext& context)
    : model_(model), evidence_(evidence), context_(context), state_(firstState()) {
    for (Index year = 0; year < evidence.values.cols(); ++year) {
        context.throwIfStopped();
        if (year > 0) {
            model.structure.advance(state_.mean);
            model.structure.advanceCovariance(state_.covariance);
            model.noise.addTo(state_.covariance);
        }
        observe(year, judging);
    }
}

Gaussian Filter::firstState() const {
    constexpr double typicalLogRate = -4;
    const Structure& structure = model_.structure;
    Gaussian first{VectorXd::Zero(structure.size()),
                   MatrixXd::Zero(structure.size(), structure.size())};
    first.mean.head(structure.ages()).setConstant(typicalLogRate);
    first.mean.tail(structure.bases()) = model_.longRunPrior.mean;
    Index at = 0;
    for (const MatrixXd* part : {&structure.firstLevelCovariance(), &model_.noise.firstCohort,
                                 &model_.noise.firstDeparture, &model_.longRunPrior.covariance}) {
        first.covariance.block(at, at, part->rows(), part->rows()) = *part;
        at += part->rows();
    }
    return first;
}

void Filter::observe(Index year, bool judging) {
    const Index ages = model_.structure.ages();
    const MatrixXd& crisisRoot = model_.structure.crisisRoot();
    const MatrixXd withRates =
        state_.covariance.leftCols(ages) + state_.covariance.middleCols(ages, ages);
    const VectorXd error =
        evidence_.values.col(year) - state_.mean.head(ages) - state_.mean.segment(ages, ages);
    MatrixXd forecast =
        withRates.topRows(ages) + withRates.middleRows(ages, ages) + model_.noise.shock;
    forecast.diagonal() += evidence_.variances.col(year);

    Step& step = steps_.emplace_back(Step{evidence_.crises[year]});
    if (judging) {
        const MatrixXd root = inverseRoot(forecast);
        step.crisis = judgeCrisis(model_.structure, error, product(root, root.transpose()),
                                  chanceOfCrisis(evidence_.firstYear + static_cast<int>(year),
                                                 year > 0 ? steps_[year - 1].crisis : Crisis{}));
    }
    addOuterProduct(forecast, crisisRoot, crisisRoot, step.crisis.strength);
    const MatrixXd root = inverseRoot(forecast);
    const MatrixXd half = product(withRates, root);
    addSymmetricProduct(state_.covariance, half, half, -1);
    step.gain.setZero(half.rows(), ages);
    addOuterProduct(step.gain, half, root);
    step.precision.setZero(ages, ages);
    addSymmetricProduct(step.precision, root, root);
    const VectorXd standardised = root.transpose() * error;
    step.surprise = root * standardised;
    step.logLikelihood = root.diagonal().array().log().sum() - standardised.squaredNorm() / 2;
    state_.mean += half * standardised;
}

std::vector<Crisis> Filter::crises() const {
    std::vector<Crisis> all(steps_.size());
    std::ranges::transform(steps_, all.begin(), &Step::crisis);
    return all;
}

double Filter::logLikelihood(double discount) const {
    double sum = 0;
    for (const Step& step : steps_) {
        sum = discount * sum + step.logLikelihood;
    }
    return sum;
}

/// Durbin and Koopman's (2012) recursions for r, N, u and D. The terms in 1 - weight extend them to
/// a weighted likelihood, so that its gradient by a covariance is still (r r' - N) / 2.
void Filter::goBack(double discount,
                    const std::function<void(Index, const Hindsight&)>& visit) const {
    const Structure& structure = model_.structure;
    const Index ages = structure.ages();
    Hindsight now{
        {VectorXd::Zero(structure.size()), MatrixXd::Zero(structure.size(), structure.size())}};
    auto& [pull, curvature] = now.ofState;
    double weight = 1;
    for (Index year = std::ssize(steps_) - 1; year >= 0; --year, weight *= discount) {
        context_.throwIfStopped();
        const Step& step = steps_[year];
        const MatrixXd gainTransposed = step.gain.transpose();
        const VectorXd through = gainTransposed * pull;
        MatrixXd cross = product(curvature, step.gain);
        addOuterProduct(cross, pull, step.surprise, 1 - weight);
        now.ofRates = {weight * step.surprise - through, weight * step.precision};
        addOuterProduct(now.ofRates.covariance, step.surprise, now.ofRates.mean, weight - 1);
        addSymmetricProduct(now.ofRates.covariance, gainTransposed, cross.transpose());

        for (const Index part : {Index{0}, structure.cohortAt()}) {
            cross.middleRows(part, ages) -= now.ofRates.covariance / 2;
            pull.segment(part, ages) += now.ofRates.mean;
        }
        const MatrixXd crossTransposed = cross.transpose();
        for (const Index part : {Index{0}, structure.cohortAt()}) {
            curvature.middleCols(part, ages) -= cross;
            curvature.middleRows(part, ages) -= crossTransposed;
        }
        visit(year, now);
        structure.retreat(pull);
        structure.retreatCovariance(curvature);
    }
}

Noise Filter::gradient(double discount) const {
    const Structure& structure = model_.structure;
    const MatrixXd byAge = MatrixXd::Zero(structure.ages(), structure.ages());
    const MatrixXd byBasis = MatrixXd::Zero(structure.bases(), structure.bases());
    Noise sums{byAge, byAge, byBasis, byAge, byAge, byBasis};
    const auto add = [](MatrixXd& sum, const Gaussian& hindsight, Index at) {
        const auto pull = hindsight.mean.segment(at, sum.rows());
        addOuterProduct(sum, pull, pull, 0.5);
        sum -= hindsight.covariance.block(at, at, sum.rows(), sum.rows()) / 2;
    };
    goBack(discount, [&](Index year, const Hindsight& now) {
        add(sums.shock, now.ofRates, 0);
        add(year > 0 ? sums.cohort : sums.firstCohort, now.ofState, structure.cohortAt());
        add(year > 0 ? sums.departure : sums.firstDeparture, now.ofState, structure.departureAt());
        if (year > 0) {
            add(sums.level, now.ofState, 0);
        }
    });
    return sums;
}

Smoothed Filter::smooth() const {
    const Structure& structure = model_.structure;
    const MatrixXd& crisisRoot = structure.crisisRoot();
    const MatrixXd& values = evidence_.values;
    Smoothed all{MatrixXd(structure.size(), values.cols()), values, values, values};
    goBack(1, [&](Index year, const Hindsight& now) {
        const auto& [pull, curvature] = now.ofRates;
        const ArrayXd noise = evidence_.variances.col(year);
        const double strength = steps_[year].crisis.strength;
        all.states.col(year) = now.ofState.mean;
        all.shocks.col(year) =
            model_.noise.shock * pull + strength * crisisRoot * (crisisRoot.transpose() * pull);
        all.logRates.col(year).array() -= noise * pull.array();
        all.variances.col(year) = (noise * (1 - noise * curvature.diagonal().array())).max(1e-12);
    });
    // Each change of the state is its covariance times the pull on it.
    const Gaussian first = firstState();
    MatrixXd changes = MatrixXd::Zero(structure.size(), structure.size());
    model_.noise.addTo(changes);
    VectorXd state = first.mean;
    for (Index year = 0; year < values.cols(); ++year) {
        state += (year == 0 ? first.covariance : changes) * all.states.col(year);
        all.states.col(year) = state;
        structure.advance(state);
    }
    return all;
}

} // namespace graunt::surface
