#pragma once

#include "numeric/products.h"
#include "timeseries/linear_system.h"

#include <graunt/data.h>

namespace graunt {
class Record;
} // namespace graunt

namespace graunt::surface {

/// What a surface describes.
enum class Subject : std::uint8_t {
    /// The log rates of one series.
    Series,
    /// Those of a pool of populations.
    Pool,
    /// How far a series lies from its pool.
    Gap
};

/// All of the model that no series has a say in; docs/models/surface.md gives the equations.
///
/// A state is the level and the cohort effect at each age, then the trend's departure from the
/// long-run one, and that itself. The two trends are coefficients of a smooth basis.
class Structure {
public:
    /// The correlations between ages of each kind of change.
    struct Kernels {
        ArrayXXd level, fineLevel, trend, fineTrend, shock, winter, cohort, cohortStep, oldest;
    };

    Structure() = default;
    explicit Structure(const Axis& ages, Subject subject = Subject::Series);

    Subject subject() const { return subject_; }

    Index ages() const { return middles_.size(); }
    Index bases() const { return basis_.cols(); }
    Index size() const { return 2 * (ages() + bases()); }
    /// Where these parts begin.
    Index cohortAt() const { return ages(); }
    Index departureAt() const { return 2 * ages(); }

    const MatrixXd& basis() const { return basis_; }
    /// The part of a departure, and of a newborn cohort's effect, that the next year keeps.
    static constexpr double trendMemory = 0.91;
    static constexpr double birthMemory = 0.8;
    /// The tilt of both trends.
    static constexpr double trendTilt = 3;

    const Kernels& kernels() const { return kernels_; }
    /// Makes each age's changes `tilt` times larger at birth than at 100, and fades the oldest out.
    MatrixXd tilted(const MatrixXd& covariance, double tilt) const;
    /// A covariance over ages, as one of the basis' coefficients.
    MatrixXd inBasis(const MatrixXd& covariance) const;

    double firstLevelMean() const { return subject_ == Subject::Gap ? 0 : -4; }
    const MatrixXd& firstLevelCovariance() const { return firstLevel_; }
    const Gaussian& longRunPrior() const { return longRun_; }
    /// R, with R R' the covariance of the shock in a crisis of strength 1.
    const MatrixXd& crisisRoot() const { return crisisRoot_; }

    /// Turns a state into the per cent by which each age's rate is falling in a year.
    MatrixXd improvementMap() const;

    /// With T the step from one year's state to the next: T X, and T X T'.
    void advance(MatrixPart states) const;
    void advanceCovariance(MatrixXd& covariance) const;
    /// T' X, and T' X T.
    void retreat(MatrixPart gradients) const;
    void retreatCovariance(MatrixXd& matrix) const;

private:
    /// Only what `advance` needs, so one that is read can forecast but not fit.
    friend void transfer(Record& record, Structure& structure);

    /// Correlations that fall with the distance between ages; faster in childhood.
    MatrixXd smoothKernel(double length) const;
    /// Rougher ones, of Matérn's kind, with no regard to childhood.
    MatrixXd cohortKernel(double length) const;
    ArrayXd scales(double tilt) const;

    Subject subject_ = Subject::Series;
    /// The part of the level that the next year keeps. Below 1, a gap closes.
    double levelMemory_ = 1;
    ArrayXd middles_;
    Kernels kernels_;
    /// The shares of an age's cohort effect that come from its own, and from the age before.
    ArrayXd staying_;
    ArrayXd arriving_;
    MatrixXd basis_;
    MatrixXd basisTransposed_;
    MatrixXd firstLevel_;
    Gaussian longRun_;
    MatrixXd crisisRoot_;
};

/// R with R R' = covariance, without the directions that have less than `least` of the variance
/// of the first.
MatrixXd leadingRoot(const MatrixXd& covariance, double least);

} // namespace graunt::surface
