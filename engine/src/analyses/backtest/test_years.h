#pragma once

#include "numeric/eigen_grid.h"

#include <graunt/life_table.h>

namespace graunt {

/// What one window's forecasts are scored against; the same for every model. The matrices are by
/// age and horizon, and are missing where a cell is not scored.
struct TestYears {
    /// `tables` are those of the whole series, by its years; empty if it has none.
    TestYears(const Series& training, const Series& selected, int horizon, const Series& whole,
              const std::vector<LifeTable>& tables);

    /// Those that the training years have.
    Axis ages;
    Sex sex;
    int firstYear;
    bool hasCounts;
    MatrixXd deaths;
    MatrixXd exposure;
    /// A zero counts as half a death; in rates alone it is missing.
    MatrixXd logRate;
    /// By age: the last training rates.
    VectorXd baselineLogRate;
    /// By horizon; null where the year has no table, or is not scored.
    std::vector<const LifeTable*> lifeTables;
    /// Likewise, for each training year.
    std::vector<const LifeTable*> trainingTables;

    Index horizon() const { return logRate.cols(); }
    bool isScored(Index age, Index step) const { return !std::isnan(logRate(age, step)); }
};

} // namespace graunt
