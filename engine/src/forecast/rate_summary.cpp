#include "forecast/rate_summary.h"

#include "numeric/poisson.h"
#include "numeric/random.h"

#include <graunt/error.h>

#include <boost/random/poisson_distribution.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace graunt {
namespace {

/// Interpolates between order statistics, as R does by default.
double sampleQuantile(const std::vector<double>& sorted, double probability) {
    const double position = probability * static_cast<double>(sorted.size() - 1);
    const auto below = static_cast<std::size_t>(position);
    return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)],
                     position - static_cast<double>(below));
}

RateSummary summariseDraws(std::vector<double> rates, const ForecastCell& cell,
                           std::span<const double> levels) {
    std::ranges::sort(rates);
    RateSummary summary{.mean = std::accumulate(rates.begin(), rates.end(), 0.0) /
                                static_cast<double>(rates.size()),
                        .median = sampleQuantile(rates, 0.5)};
    if (cell.exposure > 0) {
        RandomEngine engine(deriveSeed(cell.age, cell.year));
        for (double& rate : rates) {
            const double expected = rate * cell.exposure;
            if (expected > 0 && expected < 1e12) {
                const boost::random::poisson_distribution<long long> deaths(expected);
                rate = static_cast<double>(deaths(engine)) / cell.exposure;
            }
        }
        std::ranges::sort(rates);
    }
    for (const double level : levels) {
        summary.bands.push_back(
            {sampleQuantile(rates, (1 - level) / 2), sampleQuantile(rates, (1 + level) / 2)});
    }
    return summary;
}

std::vector<RateSummary> summarisePaths(const Forecast& forecast,
                                        std::span<const ForecastCell> cells,
                                        std::span<const double> levels) {
    // Cells are taken in blocks, so that memory stays near 64 MB however many paths there are.
    const std::size_t blockSize = std::max(1, 8'000'000 / forecast.pathCount());
    std::vector<RateSummary> summaries;
    while (!cells.empty()) {
        const auto block = cells.first(std::min(blockSize, cells.size()));
        std::vector draws(block.size(), std::vector<double>(forecast.pathCount()));
        for (int index = 0; index < forecast.pathCount(); ++index) {
            const Grid path = forecast.path(index);
            for (std::size_t i = 0; i < block.size(); ++i) {
                draws[i][index] = std::exp(path(block[i].age, block[i].year));
            }
        }
        for (std::size_t i = 0; i < block.size(); ++i) {
            summaries.push_back(summariseDraws(std::move(draws[i]), block[i], levels));
        }
        cells = cells.subspan(block.size());
    }
    return summaries;
}

void checkLevel(double level) {
    if (!(level > 0 && level <= 0.9999)) {
        throw InputError(
            fmt::format("A band's level must be above 0 and at most 0.9999, not {}.", level));
    }
}

} // namespace

Band normalBand(double mean, double sd, double level) {
    checkLevel(level);
    const double reach = normalQuantile((1 + level) / 2) * sd;
    return {mean - reach, mean + reach};
}

RateSummary summariseLogNormal(double mean, double sd, std::span<const double> levels,
                               double exposure) {
    RateSummary summary{.mean = std::exp(mean + sd * sd / 2), .median = std::exp(mean)};
    for (const double level : levels) {
        const Band ofLog = normalBand(mean, sd, level);
        const auto observed = [&](double probability) {
            return poissonLogNormalQuantile(probability, mean + std::log(exposure), sd) / exposure;
        };
        summary.bands.push_back(exposure > 0
                                    ? Band{observed((1 - level) / 2), observed((1 + level) / 2)}
                                    : Band{std::exp(ofLog.lower), std::exp(ofLog.upper)});
    }
    return summary;
}

std::vector<RateSummary> summariseRates(const Forecast& forecast,
                                        std::span<const ForecastCell> cells,
                                        std::span<const double> levels) {
    std::ranges::for_each(levels, checkLevel);
    const GaussianMarginals* marginals = forecast.marginals();
    if (marginals == nullptr) {
        return summarisePaths(forecast, cells, levels);
    }
    std::vector<RateSummary> summaries;
    summaries.reserve(cells.size());
    for (const ForecastCell& cell : cells) {
        summaries.push_back(summariseLogNormal(marginals->mean(cell.age, cell.year),
                                               marginals->sd(cell.age, cell.year), levels,
                                               cell.exposure));
    }
    return summaries;
}

} // namespace graunt
