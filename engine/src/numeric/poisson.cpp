#include "numeric/poisson.h"

#include "numeric/gauss_hermite.h"

#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/gamma.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace graunt {
namespace {

namespace policies = boost::math::policies;
/// Boost works in long double unless told not to, at several times the cost.
using InDouble = policies::policy<policies::promote_double<false>,
                                  policies::overflow_error<policies::ignore_error>>;

} // namespace

double normalCdf(double z) {
    return 0.5 * std::erfc(-z / std::numbers::sqrt2);
}

double logFactorial(double deaths) {
    return boost::math::lgamma(deaths + 1, InDouble());
}

double poissonLogProbability(double deaths, double expected) {
    return (deaths > 0 ? deaths * std::log(expected) : 0) - expected - logFactorial(deaths);
}

double poissonDeviance(double deaths, double expected) {
    const double half = (deaths > 0 ? deaths * std::log(deaths / expected) : 0) - deaths + expected;
    return 2 * std::max(half, 0.0);
}

double normalQuantile(double probability) {
    return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * probability, InDouble());
}

// D <= count exactly when a Gamma(count + 1) variable G exceeds the Poisson mean. Integrating over
// whichever of log G and the log mean is narrower keeps the integrand smooth.
double poissonLogNormalCdf(double count, double logMean, double logSd) {
    static const GaussHermite rule = gaussHermite(20);
    const double shape = count + 1;
    const double gammaSd = 1 / std::sqrt(shape);
    double sum = 0;
    double total = 0;
    for (std::size_t i = 0; i < rule.nodes.size(); ++i) {
        const double z = rule.nodes[i];
        double weight = rule.weights[i];
        if (logSd < gammaSd) {
            sum += weight * boost::math::gamma_q(shape, std::exp(logMean + logSd * z), InDouble());
        } else {
            const double fromMode = gammaSd * z;
            weight *= std::exp(shape * (fromMode - std::expm1(fromMode)) + z * z / 2);
            sum += weight * normalCdf((std::log(shape) + fromMode - logMean) / logSd);
        }
        total += weight;
    }
    return sum / total;
}

double poissonLogNormalQuantile(double probability, double logMean, double logSd) {
    const double z = normalQuantile(probability);
    const double centre = std::exp(logMean + z * logSd);
    // Up there the Poisson noise is a millionth of the count.
    if (!(centre < 1e12)) {
        return centre;
    }
    const auto reaches = [&](double count) {
        return count >= 0 && poissonLogNormalCdf(count, logMean, logSd) >= probability;
    };
    const double spread = std::sqrt(logSd * logSd + 1 / (centre + 1));
    double above = std::floor(std::exp(logMean + z * spread));
    double below = above - 1;
    for (double stride = 1; reaches(below); stride *= 2) {
        above = below;
        below -= stride;
    }
    for (double stride = 1; !reaches(above); stride *= 2) {
        below = above;
        above += stride;
    }
    while (above - below > 1) {
        const double middle = std::floor((below + above) / 2);
        (reaches(middle) ? above : below) = middle;
    }
    return above;
}

} // namespace graunt
