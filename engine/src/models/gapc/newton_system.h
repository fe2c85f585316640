#pragma once

#include "numeric/eigen_grid.h"

#include <graunt/fit.h>

#include <optional>

namespace graunt::gapc {

/// A row of parameters, one for each age, year or cohort. The predictor's derivative by the one
/// that a cell has is byAge(age) * byYear(year).
struct Slot {
    IndexKind axis = IndexKind::Age;
    VectorXd byAge;
    VectorXd byYear;
    /// Parameters that do not move, to pin directions in which the likelihood is flat.
    std::vector<Index> held;
    /// Directions in which the cohort slot, which comes last, does not move.
    MatrixXd barred;
};

/// The first and minus the second derivative of each cell's log-likelihood by its predictor.
struct CellDerivatives {
    MatrixXd score;
    MatrixXd weight;
};

struct NewtonStep {
    /// One for each slot.
    std::vector<VectorXd> moves;
    /// The rise in log-likelihood that the quadratic approximation promises.
    double gain = 0;
};

struct NewtonSettings {
    /// The first two slots multiply each other, and the step allows for that. Without it the step
    /// is Fisher scoring's.
    bool crossTerm = false;
    /// Added to the diagonal, as a share of it.
    double damping = 0;
};

/// The parameters of one age meet no other age's, and likewise for years. So the more numerous kind
/// is eliminated block by block. Of the rest, a cohort meets only those alive with it, which makes
/// a band. Empty where the likelihood is not concave.
std::optional<NewtonStep> newtonStep(const std::vector<Slot>& slots, const CellDerivatives& cells,
                                     const NewtonSettings& settings);

} // namespace graunt::gapc
