#pragma once

#include <functional>
#include <span>
#include <vector>

namespace graunt {

/// Returns the value at `point` and fills in `gradient`. It may throw.
using SmoothFunction =
    std::function<double(std::span<const double> point, std::span<double> gradient)>;

struct BoundedSearch {
    std::vector<double> start;
    std::vector<double> lower;
    std::vector<double> upper;
    int maximumEvaluations = 100;
    /// Stops once a step gains less than this.
    double tolerance = 1e-8;
};

/// The best point that a quasi-Newton search visits; never worse than the start. Throws FitError if
/// the library cannot search.
std::vector<double> maximise(const SmoothFunction& function, const BoundedSearch& search);
/// The same by the first of these NLopt algorithms that the library has.
std::vector<double> maximiseBy(std::span<const int> algorithms, const SmoothFunction& function,
                               const BoundedSearch& search);

} // namespace graunt
