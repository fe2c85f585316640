#pragma once

#include "numeric/eigen_grid.h"

#include <graunt/fit.h>

#include <span>

namespace graunt {

/// A finite log rate for every age, in each year that has data.
struct LogRates {
    MatrixXd values;
    /// The indices of those years, and how many the series has in all.
    std::vector<Index> years;
    Index allYears = 0;

    /// From a column for each year with data to one for each year.
    MatrixXd withGaps(const MatrixXd& columns) const {
        return graunt::withGaps(columns, years, allYears);
    }
};

/// A cell without deaths gets half a death, and one without weight is interpolated from its age's
/// other years. Both are counted in the fit's warnings, and the cells with weight are marked in its
/// residuals. Throws InputError if there are no deaths at all.
LogRates logRatesOf(const Series& series, SeriesFit& fit);

/// The same, but ages from 80 on have the rates of the series' life tables, where Kannisto's
/// curve replaces those that rest on few deaths.
LogRates lifeTableLogRates(const Series& series, SeriesFit& fit);

/// The years that each age group spans; an open group counts as much as the one before it.
VectorXd widthsOf(const Axis& ages);

/// values ~ mean + loadings * scores. The loadings are orthonormal, with sums that are not
/// negative.
struct Components {
    VectorXd mean;
    MatrixXd loadings;
    MatrixXd scores;

    MatrixXd fitted() const { return (loadings * scores).colwise() + mean; }
    /// Scales each component so that the absolute values of its loadings sum to 1.
    void normalise();
    int parameterCount() const;
};

/// The leading principal components of the columns, which count equally unless they have weights.
Components principalComponents(const MatrixXd& values, Index count, const VectorXd& weights = {});

/// Shares out the parameters that several fits have in common, so that their total is right.
void shareParameters(std::span<SeriesFit> fits, int common);

} // namespace graunt
