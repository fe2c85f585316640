#include "life/kannisto.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace graunt {
namespace {

double centred(int age) {
    return age + 0.5 - 80;
}

/// The curve never reaches 1, so a rate near or above it must not pull without bound.
double logitOf(double rate) {
    const double bounded = std::clamp(rate, 1e-9, 0.95);
    return std::log(bounded / (1 - bounded));
}

struct Cell {
    int age = 0;
    double deaths = 0;
    double exposure = 0;
};

double logLikelihood(const Kannisto& curve, const std::vector<Cell>& cells) {
    double sum = 0;
    for (const auto& [age, deaths, exposure] : cells) {
        const double rate = curve.rate(age);
        sum += (deaths > 0 ? deaths * std::log(rate) : 0) - exposure * rate;
    }
    return sum;
}

/// One step of Fisher scoring; zero where the information is singular.
Kannisto scoringStep(const Kannisto& curve, const std::vector<Cell>& cells) {
    Kannisto score;
    double w = 0;
    double wx = 0;
    double wxx = 0;
    for (const auto& [age, deaths, exposure] : cells) {
        const double rate = curve.rate(age);
        const double x = centred(age);
        const double residual = (deaths - exposure * rate) * (1 - rate);
        const double weight = exposure * rate * (1 - rate) * (1 - rate);
        score.level += residual;
        score.slope += residual * x;
        w += weight;
        wx += weight * x;
        wxx += weight * x * x;
    }
    const double determinant = w * wxx - wx * wx;
    if (!(determinant > 1e-12 * w * wxx)) {
        return {};
    }
    return {(wxx * score.level - wx * score.slope) / determinant,
            (w * score.slope - wx * score.level) / determinant};
}

Kannisto maximise(Kannisto curve, const std::vector<Cell>& cells) {
    constexpr int mostSteps = 100;
    constexpr int mostHalvings = 20;
    double best = logLikelihood(curve, cells);
    for (int iteration = 0; iteration < mostSteps; ++iteration) {
        const Kannisto step = scoringStep(curve, cells);
        if (std::abs(step.level) + 10 * std::abs(step.slope) < 1e-7) {
            break;
        }
        bool rose = false;
        for (int halvings = 0; halvings < mostHalvings && !rose; ++halvings) {
            const Kannisto next{curve.level + std::ldexp(step.level, -halvings),
                                curve.slope + std::ldexp(step.slope, -halvings)};
            const double value = logLikelihood(next, cells);
            rose = value > best;
            if (rose) {
                best = value;
                curve = next;
            }
        }
        if (!rose) {
            break;
        }
    }
    return curve;
}

} // namespace

double Kannisto::rate(int age) const {
    return 1 / (1 + std::exp(-level - slope * centred(age)));
}

Kannisto Kannisto::anchoredFrom(int age) const {
    constexpr int oldest = 110;
    const double here = level + slope * centred(age);
    const double onward = std::max(0.0, (logitOf(usualRateAt110) - here) / (oldest - age));
    return {here - onward * centred(age), onward};
}

std::optional<Kannisto> fitKannisto(std::span<const double> deaths,
                                    std::span<const double> exposure, int firstAge) {
    std::vector<Cell> cells;
    Cell total;
    double meanAge = 0;
    for (int at = 0; at < std::ssize(deaths); ++at) {
        if (exposure[at] > 0 && deaths[at] >= 0) {
            cells.push_back({firstAge + at, deaths[at], exposure[at]});
            total.deaths += deaths[at];
            total.exposure += exposure[at];
            meanAge += exposure[at] * centred(firstAge + at);
        }
    }
    if (!(total.deaths > 0)) {
        return std::nullopt;
    }
    constexpr double usualSlope = 0.1;
    const double level = logitOf(total.deaths / total.exposure);
    const Kannisto curve =
        maximise({level - usualSlope * meanAge / total.exposure, usualSlope}, cells);
    return curve.slope >= 0 ? curve : Kannisto{level, 0};
}

Kannisto kannistoThrough(std::span<const double> rates, int firstAge) {
    const auto count = static_cast<double>(rates.size());
    const double middle = centred(firstAge) + (count - 1) / 2;
    double mean = 0;
    double covariance = 0;
    double variance = 0;
    for (int age = firstAge; const double rate : rates) {
        const double x = centred(age++) - middle;
        const double y = logitOf(rate);
        mean += y / count;
        covariance += x * y;
        variance += x * x;
    }
    const double slope = std::max(covariance / variance, 0.0);
    return {mean - slope * middle, slope};
}

} // namespace graunt
