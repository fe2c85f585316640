#include "forecast/cohort_pace.h"

#include "record/matrices.h"

#include <algorithm>

namespace graunt {

VectorXd smoothedSteps(const VectorXd& effects) {
    constexpr double bandwidth = 4;
    constexpr Index reach = 16;
    const ArrayXd kernel =
        (-(ArrayXd::LinSpaced(2 * reach + 1, -reach, reach) / bandwidth).square() / 2).exp();
    const Index count = effects.size() - 1;
    const ArrayXd steps = effects.tail(count) - effects.head(count);
    VectorXd smoothed = VectorXd::Zero(effects.size());
    for (Index at = 0; at < count; ++at) {
        const Index first = std::max<Index>(0, at - reach);
        const Index size = std::min(count, at + reach + 1) - first;
        const auto weights = kernel.segment(first - at + reach, size);
        smoothed(at + 1) = (weights * steps.segment(first, size)).sum() / weights.sum();
    }
    return smoothed;
}

MatrixXd CohortPace::correction(Index years) const {
    const Index ages = usual.size();
    MatrixXd added(ages, years);
    VectorXd sum = VectorXd::Zero(ages);
    for (Index year = 0; year < years; ++year) {
        const double strength =
            yearsKept == 0 ? 1
                           : std::clamp(static_cast<double>(year + 1) / yearsKept - 1, 0.0, 1.0);
        sum += strength *
               (usual - coming.segment(std::min(year, coming.size() - ages), ages).reverse());
        added.col(year) = sum;
    }
    return added;
}

CohortPace cohortPaceOf(const VectorXd& effects, Index ages, Index fittedYears) {
    const VectorXd steps = smoothedSteps(effects);
    CohortPace pace{VectorXd(ages), steps.tail(steps.size() - fittedYears)};
    for (Index age = 0; age < ages; ++age) {
        pace.usual(age) = steps.segment(ages - age, fittedYears - 1).mean();
    }
    return pace;
}

void transfer(Record& record, CohortPace& pace) {
    record("usual", pace.usual)("coming", pace.coming)("years_kept", pace.yearsKept);
    record.require(pace.coming.size() >= pace.usual.size() && pace.yearsKept >= 0);
}

} // namespace graunt
