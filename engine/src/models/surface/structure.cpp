#include "models/surface/structure.h"

#include "numeric/linear_algebra.h"
#include "record/matrices.h"

#include <array>

// The numbers here, and the centres of the hyperparameters, were settled by backtests of seven
// populations, which docs/evidence/forecast-accuracy.md names. Judge any change on those alone.

namespace graunt::surface {
namespace {

constexpr double square(double value) {
    return value * value;
}

/// The share of a gap that closes in a year.
constexpr double catchingUp = 0.02;

/// The prior of the long-run trend: the yearly fall, its sd at all ages alike, and a smooth one.
std::array<double, 3> longRunOf(Subject subject) {
    switch (subject) {
    case Subject::Pool:
        return {0, 0.03, 0.001}; // The pace is left to the data.
    case Subject::Gap:
        return {0, 0.001, 0.001};
    case Subject::Series:
        break;
    }
    // One population says little of the long run, so this keeps a bad decade from lasting.
    return {0.017, 0.005, 0.003};
}

MatrixXd scaled(const MatrixXd& covariance, const ArrayXd& scales) {
    return scales.matrix().asDiagonal() * covariance * scales.matrix().asDiagonal();
}

} // namespace

MatrixXd leadingRoot(const MatrixXd& covariance, double least) {
    const auto [values, vectors] = symmetricEigen(covariance);
    const Index kept = (values.array() > least * std::max(values(0), 0.0)).count();
    return vectors.leftCols(kept) * values.head(kept).cwiseSqrt().asDiagonal();
}

Structure::Structure(const Axis& ages, Subject subject)
    : subject_(subject), levelMemory_(subject == Subject::Gap ? 1 - catchingUp : 1),
      middles_(ages.size()), staying_(ages.size()), arriving_(ages.size()) {
    constexpr double cohortMemory = 0.97;
    for (int age = 0; age < ages.size(); ++age) {
        middles_(age) = (ages[age] + ages.lastOf(age)) / 2.0;
        // A group of five ages replaces a fifth of its cohorts each year.
        const double replaced = 1.0 / (ages.lastOf(age) - ages[age] + 1);
        staying_(age) = cohortMemory * (1 - replaced) + (age == 0 ? birthMemory * replaced : 0);
        arriving_(age) = cohortMemory * replaced;
    }
    const ArrayXd frailty = 1 / (1 + ((60 - middles_) / 15).exp());
    const ArrayXd pastHundred = ((middles_ - 100) / 10).max(0).min(1);
    kernels_ = {.level = smoothKernel(8),
                .fineLevel = smoothKernel(3),
                .trend = smoothKernel(25),
                .fineTrend = smoothKernel(7),
                .shock = smoothKernel(12),
                .winter = scaled(smoothKernel(50), frailty),
                .cohort = cohortKernel(9),
                .cohortStep = cohortKernel(8),
                .oldest = scaled(smoothKernel(8), pastHundred)};
    basis_ = leadingRoot(smoothKernel(6), 1e-3).colwise().normalized();
    basisTransposed_ = basis_.transpose();

    // Vague about the broad pattern and about infants, but sure that neighbouring ages are alike.
    firstLevel_ = square(3) * smoothKernel(30) + square(0.5) * smoothKernel(8) +
                  square(0.06) * smoothKernel(2.5);
    firstLevel_.diagonal().array() += square(0.015);
    firstLevel_(0, 0) += ages[0] == 0 ? square(2) : 0;

    const auto [pace, commonSd, smoothSd] = longRunOf(subject);
    longRun_ = {
        basisTransposed_ * (-pace * scales(trendTilt)).matrix(),
        inBasis(tilted(square(commonSd) + square(smoothSd) * smoothKernel(15).array(), trendTilt))};
    // This lets the covariance be inverted.
    longRun_.covariance.diagonal().array() += square(1e-4);
    crisisRoot_ = leadingRoot(square(0.1) * (1 + smoothKernel(20).array() / 2), 1e-4);
}

MatrixXd Structure::smoothKernel(double length) const {
    const ArrayXd places = (middles_ + 5 * middles_.log1p()) / length;
    MatrixXd kernel(ages(), ages());
    for (Index age = 0; age < ages(); ++age) {
        // The floor keeps products clear of subnormal numbers, which are slow.
        kernel.col(age) = (-(places - places(age)).square() / 2).max(-40).exp();
    }
    return kernel;
}

MatrixXd Structure::cohortKernel(double length) const {
    MatrixXd kernel(ages(), ages());
    for (Index age = 0; age < ages(); ++age) {
        const ArrayXd distances = 2 * (middles_ - middles_(age)).abs() / length;
        kernel.col(age) = (1 + distances) * (-distances).exp();
    }
    return kernel;
}

ArrayXd Structure::scales(double tilt) const {
    return ((0.6 - middles_ / 100) * std::log(tilt)).exp() / (1 + ((middles_ - 100) / 8).exp());
}

MatrixXd Structure::tilted(const MatrixXd& covariance, double tilt) const {
    return scaled(covariance, scales(tilt));
}

MatrixXd Structure::inBasis(const MatrixXd& covariance) const {
    return product(product(basisTransposed_, covariance), basis_);
}

MatrixXd Structure::improvementMap() const {
    MatrixXd map = MatrixXd::Zero(ages(), size());
    map.leftCols(ages()).diagonal().setConstant(100 * (1 - levelMemory_));
    map.rightCols(2 * bases()) = -100 * basis_.replicate(1, 2);
    return map;
}

void Structure::advance(MatrixPart states) const {
    auto departure = states.middleRows(departureAt(), bases());
    if (levelMemory_ < 1) {
        states.topRows(ages()) *= levelMemory_;
    }
    addProduct(states.topRows(ages()), basis_, departure + states.bottomRows(bases()));
    departure *= trendMemory;
    ArrayXd before(ages());
    // Eigen 5's colwise() refers to its block, which must therefore outlive the loop.
    for (auto block = states.middleRows(cohortAt(), ages()); auto cohorts : block.colwise()) {
        before << 0, cohorts.head(ages() - 1);
        cohorts = staying_ * cohorts.array() + arriving_ * before;
    }
}

void Structure::retreat(MatrixPart gradients) const {
    const MatrixXd byTrend = product(basisTransposed_, gradients.topRows(ages()));
    auto departure = gradients.middleRows(departureAt(), bases());
    departure = trendMemory * departure + byTrend;
    gradients.bottomRows(bases()) += byTrend;
    if (levelMemory_ < 1) {
        gradients.topRows(ages()) *= levelMemory_;
    }
    ArrayXd after(ages());
    for (auto block = gradients.middleRows(cohortAt(), ages()); auto cohorts : block.colwise()) {
        after << arriving_.tail(ages() - 1) * cohorts.tail(ages() - 1).array(), 0;
        cohorts = staying_ * cohorts.array() + after;
    }
}

void Structure::advanceCovariance(MatrixXd& covariance) const {
    advance(covariance);
    covariance.transposeInPlace();
    advance(covariance);
}

void Structure::retreatCovariance(MatrixXd& matrix) const {
    retreat(matrix);
    matrix.transposeInPlace();
    retreat(matrix);
}

void transfer(Record& record, Structure& structure) {
    record("middles", structure.middles_)("basis", structure.basis_);
    record("staying", structure.staying_)("arriving", structure.arriving_);
    record.ifPresent("level_memory", structure.levelMemory_);
    const Index ages = structure.ages();
    record.require(structure.basis_.rows() == ages && structure.staying_.size() == ages &&
                   structure.arriving_.size() == ages);
}

} // namespace graunt::surface
