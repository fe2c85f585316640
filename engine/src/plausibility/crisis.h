#pragma once

#include <graunt/fit.h>

namespace graunt::plausibility {

/// Years of war or epidemic.
struct Crisis {
    /// Those that have weight in the fit; none if there was no crisis.
    std::vector<int> years;
    /// The most by which mortality lay above its earlier trend: 0.2 is 20%.
    double excess = 0;
};

/// One that reaches into the last five fitted years. `whole` has the ages of `fitted`, and may have
/// earlier years, which give the trend. No year after the fitted ones is read.
Crisis recentCrisis(const Series& fitted, const Series& whole);

/// A crisis that the model itself found and expects to pass, although the data end during it. The
/// excess is that of its last year. A mild crisis and the known pandemic do not count.
Crisis unfinishedCrisis(const SeriesFit& fit);

} // namespace graunt::plausibility
