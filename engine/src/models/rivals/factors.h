#pragma once

#include "models/index_fit.h"
#include "models/rivals/log_rates.h"
#include "models/terms.h"

namespace graunt {

/// What the two halves of some components are called. With several components, a number is
/// added to each title and label.
struct FactorNames {
    TermName index;
    TermName loading;
    /// Goes before the names of the time-series parameters.
    std::string prefix;
    /// Goes between the id of a chart and the number of its component.
    std::string beforeNumber = "-";
};

/// Components with their time-series model: the terms to report, and the groups to forecast.
struct Factors {
    std::vector<Term> terms;
    std::vector<FactorGroup> groups;

    void addTo(SeriesFit& fit, FactorModel& future) const;
};

/// `series` gives the ages and years. Loadings beyond its ages are not reported.
Factors factorsOf(const Series& series, const MatrixXd& loadings, const MatrixXd& indices,
                  const IndexFit& model, const FactorNames& names,
                  std::optional<std::uint64_t> sharedSeed = {});

} // namespace graunt
