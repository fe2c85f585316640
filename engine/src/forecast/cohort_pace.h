#pragma once

#include "numeric/eigen_grid.h"

namespace graunt {

class Record;

/// A cohort effect's slow swings are mostly the trends of the ages at which each cohort happened to
/// be seen. Carried on to other ages, they make a forecast run away. This correction replaces them
/// by the pace that each age had in the fitted years, and leaves the differences between
/// neighbouring cohorts as they are.
struct CohortPace {
    /// By age: the mean yearly change that the cohort effect brought to it in the fitted years.
    VectorXd usual;
    /// The smoothed change from each cohort to the next, starting with that into the cohort of the
    /// oldest age in the first forecast year.
    VectorXd coming;
    /// The correction is 0 for so many years, and reaches its full strength in as many again.
    int yearsKept = 0;

    /// What is added to the predictor, by age and forecast year.
    MatrixXd correction(Index years) const;
};

/// The change into each cohort from the one before, as a Gaussian mean over its neighbours.
VectorXd smoothedSteps(const VectorXd& effects);

/// `effects` runs from the oldest fitted cohort on, through those that are forecast.
CohortPace cohortPaceOf(const VectorXd& effects, Index ages, Index fittedYears);

void transfer(Record& record, CohortPace& pace);

} // namespace graunt
