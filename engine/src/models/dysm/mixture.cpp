#include "forecast/rate_summary.h"
#include "models/dysm/density.h"

#include <graunt/error.h>

#include <cmath>
#include <numbers>

namespace graunt {
namespace {

/// The mean of the standard skew-normal. The paper's (4) lacks the square of alpha.
double standardMean(double alpha) {
    return alpha / std::sqrt(1 + alpha * alpha) * std::sqrt(2 / std::numbers::pi);
}

} // namespace

double MixtureParameters::oldAgeMean() const {
    return xi + omega * standardMean(alpha);
}

double MixtureParameters::oldAgeSd() const {
    return omega * std::sqrt(1 - std::pow(standardMean(alpha), 2));
}

MixtureShares sharesOf(const MixtureParameters& parameters) {
    const auto& [pi1, pi2, mu, sigma, xi, omega, alpha, infantScale, background] = parameters;
    if (!(pi1 >= 0 && pi2 >= 0 && background >= 0 && pi1 + pi2 <= 1 + 1e-12)) {
        throw InputError("The weights of a mixture must not be negative, nor sum to more than 1.");
    }
    if (!(sigma > 0 && omega > 0 && infantScale >= 0 &&
          std::isfinite(mu + sigma + xi + omega + alpha + infantScale + background))) {
        throw InputError("The parameters of a mixture must be finite, and its scales positive.");
    }
    const dysm::Density density = dysm::densityOf(parameters);
    double sum = 0;
    for (int age = 0; age < dysm::ageCount; ++age) {
        sum += density.total(age);
    }
    const auto share = [sum](const dysm::ByAge& masses) {
        std::vector<double> shares(masses.begin(), masses.begin() + dysm::ageCount);
        std::ranges::for_each(shares, [sum](double& mass) { mass /= sum; });
        return shares;
    };
    return {share(density.infant), share(density.adult), share(density.oldAge)};
}

std::vector<RateSummary> summariseShares(const MixturePath& mixture, int year,
                                         std::span<const double> levels) {
    if (mixture.draws.empty()) {
        return {};
    }
    std::vector<std::vector<double>> byAge(dysm::ageCount);
    for (const MixtureParameters& draw : mixture.draws.at(year)) {
        const MixtureShares shares = sharesOf(draw);
        for (int age = 0; age < dysm::ageCount; ++age) {
            byAge[age].push_back(shares.total(age));
        }
    }
    std::vector<RateSummary> summaries(byAge.size());
    std::ranges::transform(byAge, summaries.begin(),
                           [&](auto& draws) { return summariseDraws(draws, levels); });
    return summaries;
}

} // namespace graunt
