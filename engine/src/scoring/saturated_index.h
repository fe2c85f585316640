#pragma once

#include "numeric/eigen_grid.h"

#include <graunt/forecast.h>

namespace graunt {

/// A forecast whose log rate is level + response * kappa.
struct SingleIndexForm {
    ArrayXd level;
    ArrayXd response;
    /// The forecast's own term.
    const Term* kappa = nullptr;

    /// The kappa that fits a year's deaths best (Lindholm and Palmborg, Remark 3). Cells that are
    /// missing are passed over. It is missing if the search from `start` does not end.
    double saturated(const ArrayXd& deaths, const ArrayXd& exposure, double start) const;
};

/// Unset for a model of any other form.
std::optional<SingleIndexForm> singleIndexFormOf(const SeriesFit& fit, const Forecast& forecast);

} // namespace graunt
