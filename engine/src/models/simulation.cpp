#include "numeric/random.h"

#include <graunt/error.h>
#include <graunt/simulation.h>

#include <boost/random/poisson_distribution.hpp>
#include <fmt/format.h>

#include <cmath>

namespace graunt {
namespace {

int widthOf(const Axis& axis, int index) {
    return axis.lastOf(index) - axis[index] + 1;
}

/// The years lived at each age by one birth a year, at each year's rates.
Grid stationaryExposure(const SeriesFit& fit) {
    const Series& data = *fit.data;
    Grid exposure(data.ages.size(), data.years.size());
    for (int year = 0; year < exposure.years(); ++year) {
        double alive = widthOf(data.years, year);
        for (int age = 0; age < exposure.ages(); ++age) {
            const double rate = std::exp(fit.logRate(age, year));
            const double dying = -alive * std::expm1(-rate * widthOf(data.ages, age));
            exposure(age, year) = dying / rate;
            alive -= dying;
        }
    }
    return exposure;
}

double peopleInLastYear(const Grid& exposure, const Axis& years) {
    double lived = 0;
    for (const double cell : exposure.values().last(exposure.ages())) {
        lived += std::isnan(cell) ? 0 : cell;
    }
    return lived / widthOf(years, years.size() - 1);
}

const std::vector<double>& estimatesByAge(const SeriesFit& fit, std::string_view name) {
    const auto term = std::ranges::find(fit.terms, name, &Term::name);
    if (term == fit.terms.end() || std::ssize(term->estimate) != fit.data->ages.size()) {
        throw InputError(fmt::format("The fit has no {} for each age.", name));
    }
    return term->estimate;
}

} // namespace

double peopleOf(const SeriesFit& fit) {
    return fit.data->hasCounts() ? peopleInLastYear(fit.data->exposure, fit.data->years) : missing;
}

SimulatedPopulation simulatePopulation(const Fit& fit, int series, double people,
                                       std::uint64_t seed) {
    using Simulated = SimulatedPopulation;
    if (!(people >= Simulated::fewestPeople && people <= Simulated::mostPeople)) {
        throw InputError(fmt::format("A simulated population has from {:.0f} to {:.0f} people.",
                                     Simulated::fewestPeople, Simulated::mostPeople));
    }
    const SeriesFit& fitted = fit.series.at(series);
    const Series& data = *fitted.data;
    const std::string name = "Simulated " + data.population.name;
    Series drawn{.population = {name, name},
                 .sex = data.sex,
                 .ages = data.ages,
                 .years = data.years,
                 .deaths = Grid(data.ages.size(), data.years.size()),
                 .exposure = data.hasCounts() ? data.exposure : stationaryExposure(fitted),
                 .source = fmt::format("a simulation of {:.0f} people, with seed {}, from the {} "
                                       "fit of {}",
                                       people, seed, modelInfo(fit.model.id).title, data.label())};
    const double scale = people / peopleInLastYear(drawn.exposure, drawn.years);
    RandomEngine engine(seed);
    for (std::size_t cell = 0; double& exposure : drawn.exposure.values()) {
        exposure *= scale;
        const double expected = exposure * std::exp(fitted.logRate.values()[cell]);
        double& deaths = drawn.deaths.values()[cell++];
        // A count beyond this is of a rate that has run wild, and would overflow.
        if (constexpr double mostDeaths = 1e15; expected > 0 && expected < mostDeaths) {
            deaths = static_cast<double>(
                boost::random::poisson_distribution<std::int64_t>(expected)(engine));
        } else if (expected == 0) {
            deaths = 0;
        }
    }
    return {std::move(drawn), {fit.model, fitted.logRate, fitted.terms}};
}

std::vector<double> leeCarterRates(const SeriesFit& fit, double kappa) {
    std::vector<double> rates = estimatesByAge(fit, "alpha");
    std::ranges::transform(
        rates, estimatesByAge(fit, "beta"), rates.begin(),
        [kappa](double alpha, double beta) { return std::exp(alpha + beta * kappa); });
    return rates;
}

} // namespace graunt
