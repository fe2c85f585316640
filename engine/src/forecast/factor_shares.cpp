#include "numeric/eigen_grid.h"

#include <graunt/results.h>

#include <algorithm>
#include <cmath>

namespace graunt {

std::vector<FactorShare> factorSharesOf(const SeriesFit& fit) {
    const Series& data = *fit.data;
    ArrayXd deaths = ArrayXd::Zero(data.ages.size());
    for (int year = 0; year < data.years.size(); ++year) {
        for (int age = 0; age < data.ages.size(); ++age) {
            if (data.hasWeight(age, year)) {
                deaths(age) += data.hasCounts() ? data.deaths(age, year) : 1;
            }
        }
    }
    const auto valuesOf = [](const Term& term) {
        return Eigen::Map<const ArrayXd>(term.estimate.data(), std::ssize(term.estimate));
    };
    std::vector<FactorShare> factors;
    double total = 0;
    for (const Term& loading : fit.terms) {
        const auto level = std::ranges::find_if(fit.terms, [&](const Term& term) {
            return term.name == "level" && term.component == loading.component;
        });
        if (loading.name == "loading" && level != fit.terms.end() && !level->estimate.empty() &&
            std::ssize(loading.estimate) == deaths.size()) {
            const double variance = (valuesOf(*level) - valuesOf(*level).mean()).square().mean();
            factors.push_back({loading.component, std::sqrt(variance),
                               variance * (deaths * valuesOf(loading).square()).sum()});
            total += factors.back().share;
        }
    }
    for (FactorShare& factor : factors) {
        factor.share = total > 0 ? factor.share / total : 0;
    }
    return factors;
}

} // namespace graunt
