#include "models/surface/kalman.h"

#include "numeric/linear_algebra.h"

namespace graunt::surface {

namespace {

/// Of the log rates, from the variances of their observations and the curvatures there.
VectorXd varianceLeft(const ArrayXd& noise, const ArrayXd& curvature) {
    return (noise * (1 - noise * curvature)).max(1e-12);
}

} // namespace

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
        observe(year, judging && !evidence.crises[year].isRuledOut);
    }
}

Gaussian Filter::firstState() const {

    const Structure& structure = model_.structure;
    Gaussian first{VectorXd::Zero(structure.size()),
                   MatrixXd::Zero(structure.size(), structure.size())};
    first.mean.head(structure.ages()).setConstant(structure.firstLevelMean());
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
    Step& step = steps_.emplace_back(Step{evidence_.crises[year]});
    if (const auto weight =
            evidence_.yearWeights.find(evidence_.firstYear + static_cast<int>(year));
        weight != evidence_.yearWeights.end()) {
        step.shockScale = 1 / weight->second;
    }
    MatrixXd forecast = withRates.topRows(ages) + withRates.middleRows(ages, ages) +
                        step.shockScale * model_.noise.shock;
    forecast.diagonal() += evidence_.variances.col(year);
    if (judging) {
        step.root = blockedInverseRoot(forecast);
        step.crisis =
            judgeCrisis(model_.structure, error, outerProductWithUpper(step.root, step.root),
                        chanceOfCrisis(evidence_.firstYear + static_cast<int>(year),
                                       year > 0 ? steps_[year - 1].crisis : Crisis{}));
    }
    if (!judging || step.crisis.strength > 0) {
        addOuterProduct(forecast, crisisRoot, crisisRoot, step.crisis.strength);
        step.root = blockedInverseRoot(forecast);
    }
    step.half = productWithUpper(withRates, step.root);
    addSymmetricProduct(state_.covariance, step.half, step.half, -1);
    const VectorXd standardised = step.root.transpose() * error;
    step.surprise = step.root * standardised;
    step.logLikelihood = step.root.diagonal().array().log().sum() - standardised.squaredNorm() / 2;
    state_.mean += step.half * standardised;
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
    constexpr double leastWeight = 0.017;
    double weight = 1;
    for (Index year = std::ssize(steps_) - 1; year >= 0 && weight > leastWeight;
         --year, weight *= discount) {
        context_.throwIfStopped();
        const Step& step = steps_[year];
        const MatrixXd gain = outerProductWithUpper(step.half, step.root);
        const MatrixXd gainTransposed = gain.transpose();
        const VectorXd through = gainTransposed * pull;
        MatrixXd cross = product(curvature, gain);
        addOuterProduct(cross, pull, step.surprise, 1 - weight);
        now.ofRates = {weight * step.surprise - through,
                       weight * outerProductWithUpper(step.root, step.root)};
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

Disturbances Filter::pulls() const {
    MatrixXd surprises(model_.structure.ages(), steps_.size());
    for (Index year = 0; const Step& step : steps_) {
        surprises.col(year++) = step.surprise;
    }
    return pullsOf(surprises);
}

MatrixXd Filter::moveAfter(const MatrixXd& change) const {
    const Index ages = model_.structure.ages();
    MatrixXd surprises(ages, steps_.size());
    VectorXd state = VectorXd::Zero(model_.structure.size());
    for (Index year = 0; const Step& step : steps_) {
        model_.structure.advance(state);
        const VectorXd standardised = step.root.transpose() * (change.col(year) - state.head(ages) -
                                                               state.segment(ages, ages));
        state += step.half * standardised;
        surprises.col(year++) = step.root * standardised;
    }
    return change - evidence_.variances.cwiseProduct(pullsOf(surprises).ofRates);
}

Disturbances Filter::pullsOf(const MatrixXd& surprises) const {
    const Structure& structure = model_.structure;
    const Index ages = structure.ages();
    Disturbances all{MatrixXd(structure.size(), steps_.size()), MatrixXd(ages, steps_.size())};
    VectorXd pull = VectorXd::Zero(structure.size());
    for (Index year = std::ssize(steps_) - 1; year >= 0; --year) {
        const Step& step = steps_[year];
        all.ofRates.col(year) = surprises.col(year) - step.root * (step.half.transpose() * pull);
        pull.head(2 * ages) += all.ofRates.col(year).replicate(2, 1);
        all.ofState.col(year) = pull;
        structure.retreat(pull);
    }
    return all;
}

Disturbances Filter::disturbancesOf(const Noise& noise, const Disturbances& pulls) const {
    const Structure& structure = model_.structure;
    const Index later = pulls.ofState.cols() - 1;
    Disturbances all{MatrixXd::Zero(structure.size(), later + 1),
                     product(noise.shock, pulls.ofRates)};
    const auto add = [&](const MatrixXd& covariance, Index at, Index year, Index years) {
        if (!covariance.isZero(0)) {
            addProduct(all.ofState.block(at, year, covariance.rows(), years), covariance,
                       pulls.ofState.block(at, year, covariance.rows(), years));
        }
    };
    add(noise.firstCohort, structure.cohortAt(), 0, 1);
    add(noise.firstDeparture, structure.departureAt(), 0, 1);
    add(noise.level, 0, 1, later);
    add(noise.cohort, structure.cohortAt(), 1, later);
    add(noise.departure, structure.departureAt(), 1, later);
    return all;
}

Response Filter::respondTo(std::span<const Disturbances> disturbances, double discount) const {
    const Structure& structure = model_.structure;
    const Index ages = structure.ages();
    const Index count = std::ssize(disturbances);
    Response response{MatrixXd::Zero(count, count), MatrixXd::Zero(structure.size(), count)};
    MatrixXd& missed = response.lastError;
    MatrixXd errors(count, ages);
    for (Index year = 0; const Step& step : steps_) {
        structure.advance(missed);
        for (Index at = 0; const Disturbances& one : disturbances) {
            missed.col(at) += one.ofState.col(year);
            errors.row(at) = missed.col(at).head(ages) + missed.col(at).segment(ages, ages) +
                             one.ofRates.col(year);
            ++at;
        }
        const MatrixXd standardised = productWithUpper(errors, step.root);
        addOuterProduct(missed, step.half, standardised, -1);
        response.information *= discount;
        addOuterProduct(response.information, standardised, standardised);
        ++year;
    }
    return response;
}

Smoothed Filter::smoothMeans() const {
    const Structure& structure = model_.structure;
    const MatrixXd& crisisRoot = structure.crisisRoot();
    const Disturbances pulled = pulls();
    auto [states, shocks] = disturbancesOf(model_.noise, pulled);
    const Gaussian first = firstState();
    states.col(0) = first.mean + first.covariance * pulled.ofState.col(0);
    Smoothed all{std::move(states), shocks,
                 evidence_.values - evidence_.variances.cwiseProduct(pulled.ofRates),
                 evidence_.variances, shocks};
    for (Index year = 0; const Step& step : steps_) {
        if (year > 0) {
            VectorXd carried = all.states.col(year - 1);
            structure.advance(carried);
            all.states.col(year) += carried;
        }
        all.shocks.col(year) *= step.shockScale;
        all.shocks.col(year) +=
            step.crisis.strength * crisisRoot * (crisisRoot.transpose() * pulled.ofRates.col(year));
        all.variances.col(year) =
            varianceLeft(evidence_.variances.col(year), step.root.rowwise().squaredNorm());
        ++year;
    }
    return all;
}

Smoothed Filter::smooth() const {
    Smoothed all = smoothMeans();
    goBack(1, [&](Index year, const Hindsight& now) {
        all.variances.col(year) =
            varianceLeft(evidence_.variances.col(year), now.ofRates.covariance.diagonal());
    });
    return all;
}

} // namespace graunt::surface
