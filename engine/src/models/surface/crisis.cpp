#include "models/surface/crisis.h"

#include "models/crises.h"
#include "numeric/linear_algebra.h"

#include <algorithm>

namespace graunt::surface {

double chanceOfCrisis(int year, Crisis yearBefore) {
    // In many countries COVID-19 added under 10% a year, which the deaths alone cannot tell from
    // two bad winters and a worse trend.
    // A crisis often lasts for years.
    return pandemic.contains(year) ? 0.95 : std::lerp(0.02, 0.7, yearBefore.probability);
}

Crisis judgeCrisis(const Structure& structure, const VectorXd& error, const MatrixXd& precision,
                   double chance) {
    const MatrixXd& root = structure.crisisRoot();
    const auto [values, vectors] =
        symmetricEigen(product(root.transpose(), product(precision, root)));
    const ArrayXd pulls = vectors.transpose() * (root.transpose() * (precision * error));
    // A crisis adds deaths. A sudden fall, as after a war, is believed at once.
    const VectorXd shock = root * (vectors * (pulls / (1 + values.array())).matrix());
    if (shock.dot(precision.diagonal()) < 0) {
        return {};
    }
    // From an epidemic to a world war, each half as likely as the last.
    const ArrayXd strengths{{0, 0.25, 1, 4, 16}};
    ArrayXd logChances{{1 - chance, chance / 2, chance / 4, chance / 8, chance / 8}};
    for (Index at = 0; at < strengths.size(); ++at) {
        const ArrayXd stretches = 1 + strengths(at) * values.array();
        logChances(at) = std::log(logChances(at)) +
                         (strengths(at) * pulls.square() / stretches - stretches.log()).sum() / 2;
    }
    ArrayXd chances = (logChances - logChances.maxCoeff()).exp();
    chances /= chances.sum();
    // As in EM for Student's t, it is the precisions that are averaged.
    constexpr double ordinary = 0.1;
    // The years of one crisis err alike, so each counts for less than it would alone.
    constexpr double alike = 4;
    return {std::max(0.0, 1 / (chances / (ordinary + alike * strengths)).sum() - ordinary),
            1 - chances(0)};
}

bool ruleOutLastingCrises(std::span<Crisis> years) {
    constexpr std::size_t longest = 7;
    bool found = false;
    std::vector<Crisis*> run;
    for (std::size_t year = 0; year <= years.size(); ++year) {
        if (year < years.size() && isLikelyCrisis(years[year].probability)) {
            run.push_back(&years[year]);
            continue;
        }
        if (run.size() > longest) {
            found = true;
            std::ranges::stable_sort(run, {}, &Crisis::strength);
            for (Crisis* milder : std::span(run).first(run.size() / 2)) {
                *milder = {.isRuledOut = true};
            }
        }
        run.clear();
    }
    return found;
}

} // namespace graunt::surface
