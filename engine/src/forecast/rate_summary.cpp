#include "forecast/rate_summary.h"

#include "forecast/model_forecast.h"
#include "numeric/order_statistics.h"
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

/// Interpolates between order statistics, as R does by default. It reorders the draws, and places
/// none before `from` again: so ask for rising probabilities.
double sampleQuantile(std::span<double> draws, double probability, std::size_t& from) {
    const double position = probability * static_cast<double>(draws.size() - 1);
    const auto below = static_cast<std::size_t>(position);
    std::nth_element(draws.begin() + from, draws.begin() + below, draws.end());
    from = below;
    const double share = position - static_cast<double>(below);
    return share == 0 ? draws[below]
                      : std::lerp(draws[below], std::ranges::min(draws.subspan(below + 1)), share);
}

/// The rates must be in order, so that the noise does not depend on how they were shuffled.
std::vector<Band> bandsWithNoise(std::vector<double> rates, const ForecastCell& cell,
                                 std::span<const double> levels) {
    RandomEngine engine(deriveSeed(cell.age, cell.year));
    for (double& rate : rates) {
        const double expected = rate * cell.exposure;
        if (expected > 0 && expected < 1e12) {
            const boost::random::poisson_distribution<long long> deaths(expected);
            rate = static_cast<double>(deaths(engine)) / cell.exposure;
        }
    }
    return summariseDraws(rates, levels).bands;
}

RateSummary summariseWithNoise(std::vector<double>& rates, const ForecastCell& cell,
                               std::span<const double> levels) {
    RateSummary summary = summariseDraws(rates, levels);
    if (cell.exposure > 0 && !std::isnan(summary.mean)) {
        std::ranges::sort(rates);
        summary.bands = bandsWithNoise(rates, cell, levels);
    }
    return summary;
}

RateSummary lookUp(const QuantileTable& table, const ForecastCell& cell,
                   std::span<const double> levels) {
    const std::size_t at = table.cellAt(cell.age, cell.year);
    RateSummary summary{.mean = table.mean(at), .median = table.quantile(at, 0.5)};
    if (cell.exposure > 0) {
        constexpr int draws = 2000;
        std::vector<double> rates(draws);
        for (int draw = 0; draw < draws; ++draw) {
            rates[draw] = table.quantile(at, (draw + 0.5) / draws);
        }
        summary.bands = bandsWithNoise(std::move(rates), cell, levels);
        return summary;
    }
    for (const double level : levels) {
        summary.bands.push_back(
            {table.quantile(at, (1 - level) / 2), table.quantile(at, (1 + level) / 2)});
    }
    return summary;
}

/// Null unless the forecast is a model's own and its table holds the levels.
const QuantileTable* tableFor(const Forecast& forecast, std::span<const double> levels) {
    const auto* own = dynamic_cast<const ModelForecast*>(&forecast);
    const bool holds = std::ranges::all_of(
        levels, [](double level) { return level <= QuantileTable::widestLevel; });
    return own != nullptr && holds ? own->quantiles() : nullptr;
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
            summaries.push_back(summariseWithNoise(draws[i], block[i], levels));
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

Band bandOf(const Term& term, std::size_t at, double level) {
    if (term.quantiles.empty()) {
        return term.sd.empty() ? Band{} : normalBand(term.estimate.at(at), term.sd.at(at), level);
    }
    checkLevel(level);
    return {quantileOfSorted(term.quantiles.at(at), (1 - level) / 2),
            quantileOfSorted(term.quantiles[at], (1 + level) / 2)};
}

RateSummary summariseDraws(std::span<double> draws, std::span<const double> levels) {
    std::ranges::for_each(levels, checkLevel);
    RateSummary summary{.mean = std::accumulate(draws.begin(), draws.end(), 0.0) /
                                static_cast<double>(draws.size()),
                        .bands = std::vector<Band>(levels.size())};
    if (std::isnan(summary.mean)) {
        return summary;
    }
    std::vector<std::pair<double, double*>> quantiles{{0.5, &summary.median}};
    for (std::size_t i = 0; i < levels.size(); ++i) {
        quantiles.emplace_back((1 - levels[i]) / 2, &summary.bands[i].lower);
        quantiles.emplace_back((1 + levels[i]) / 2, &summary.bands[i].upper);
    }
    std::ranges::sort(quantiles);
    for (std::size_t from = 0; const auto& [probability, target] : quantiles) {
        *target = sampleQuantile(draws, probability, from);
    }
    return summary;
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
    const QuantileTable* table =
        marginals == nullptr && !cells.empty() ? tableFor(forecast, levels) : nullptr;
    if (marginals == nullptr && table == nullptr) {
        return summarisePaths(forecast, cells, levels);
    }
    std::vector<RateSummary> summaries;
    summaries.reserve(cells.size());
    for (const ForecastCell& cell : cells) {
        summaries.push_back(table != nullptr
                                ? lookUp(*table, cell, levels)
                                : summariseLogNormal(marginals->mean(cell.age, cell.year),
                                                     marginals->sd(cell.age, cell.year), levels,
                                                     cell.exposure));
    }
    return summaries;
}

} // namespace graunt
