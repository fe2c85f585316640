#pragma once

#include "numeric/eigen_grid.h"

#include <cstdint>

namespace graunt::gapc {

enum class Link : std::uint8_t { Log, Logit };

/// Which terms a member of the generalised age-period-cohort family has.
struct Structure {
    bool hasAlpha = true;
    /// The fixed loadings of the period indices, ages by indices. With no columns, there is one
    /// index, whose loadings beta are estimated.
    MatrixXd ageFunctions;
    /// How many polynomial trends of the cohort effect the other terms can take over: 1 for its
    /// level, 2 with its slope, 3 with its curvature. 0 if there is no cohort effect.
    int cohortConstraints = 0;
    Link link = Link::Log;
    /// With beta, a cohort effect that has no slope is a restriction of the model, which keeps it
    /// from trading trends with kappa (Hunt and Villegas 2015).
    bool levelCohorts = false;

    bool hasBeta() const { return ageFunctions.cols() == 0; }
    bool hasCohorts() const { return cohortConstraints > 0; }
    Index indices() const { return hasBeta() ? 1 : ageFunctions.cols(); }
    /// Net of the constraints, given how many ages, years and cohorts have data.
    int parameterCount(Index ages, Index years, Index cohorts) const;
};

/// predictor(age, year) = alpha(age) + loadings(age, .) kappa(., year) + gamma(cohort), where the
/// cohorts are counted from the oldest. A term that the model lacks is all zeros.
struct Parameters {
    VectorXd alpha;
    MatrixXd loadings;
    MatrixXd kappa;
    VectorXd gamma;

    MatrixXd predictor() const;
};

/// Under a logit link the predictor is that of q, and the central rate is q / (1 - q / 2).
double logRateOfLogit(double predictor);
MatrixXd logRatesOf(const MatrixXd& predictor, Link link);

/// The same predictor under the family's constraints. Kappa is missing in a year without data, and
/// gamma in such a cohort; they stay so.
Parameters constrained(Parameters parameters, const Structure& structure);

} // namespace graunt::gapc
