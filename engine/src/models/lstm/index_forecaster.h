#pragma once

#include "models/lstm/base.h"
#include "models/terms.h"

namespace graunt::lstm {

struct IndexFuture {
    /// Years by paths. Those of a longer forecast begin with these.
    MatrixXd paths;
    /// Set where the index is normal.
    VectorXd mean;
    VectorXd sd;
    /// Further terms, without their years.
    std::vector<Term> terms;
};

using IndexSimulator =
    std::function<IndexFuture(int years, int paths, std::uint64_t seed, const FitContext& context)>;

/// Sets the fit's forecaster to carry the simulated index through alpha and beta, and adds the
/// random walk's fan to its chart.
void forecastBy(IndexSimulator simulator, const LeeCarterBase& base, bool driftUncertainty,
                SeriesFit& fit);

/// For the chart of a term that has a future and no past.
Term startOfForecast(const Term& kappa, TermName name);

/// So far that rates leave any plausible range, and no farther, so that nothing overflows.
double farthestIndex(const LeeCarterBase& base);

} // namespace graunt::lstm
