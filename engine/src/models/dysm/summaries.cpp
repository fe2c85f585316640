#include "models/dysm/summaries.h"

#include "numeric/order_statistics.h"

#include <numeric>

namespace graunt::dysm {
namespace {

struct Reading {
    const char* name;
    const char* chartId;
    const char* title;
    const char* axis;
    const char* label;
    /// Null for an element of the state.
    double (*of)(const MixtureParameters&);
};

using P = const MixtureParameters&;
constexpr const char* share = "Share of deaths";

/// The charts are those of the paper's Figure 5, then the rest.
constexpr std::array<Reading, 11> readings{{
    {"pi0", "infant-weight-₀", "Infant weight π₀", share, "π₀",
     [](P p) { return 1 - p.pi1 - p.pi2; }},
    {"pi1", "adult-weight-₁", "Adult weight π₁", share, "π₁", [](P p) { return p.pi1; }},
    {"pi2", "old-age-weight-₂", "Old-age weight π₂", share, "π₂", [](P p) { return p.pi2; }},
    {"old_age_mean", "old-age-mean", "Old-age mean", "Age", "Mean",
     [](P p) { return p.oldAgeMean(); }},
    {"old_age_sd", "old-age-standard-deviation", "Old-age standard deviation", "Years", "SD",
     [](P p) { return p.oldAgeSd(); }},
    {"alpha", "old-age-shape", "Old-age shape α", "α (below 0: skewed left)", "α", nullptr},
    {"mu", "adult-mean", "Adult mean μ", "Age", "μ", nullptr},
    {"sigma", "adult-standard-deviation", "Adult standard deviation σ", "Years", "σ",
     [](P p) { return p.sigma; }},
    {"xi", "old-age-location", "Old-age location ξ", "Age", "ξ", nullptr},
    {"omega", "old-age-scale", "Old-age scale ω", "Years", "ω", [](P p) { return p.omega; }},
    {"infant_scale", "infant-scale", "Infant scale λ", "Years", "λ",
     [](P p) { return p.infantScale; }},
}};

Term emptyTerm(const char* name, const Axis& years) {
    return {.name = name, .indexKind = IndexKind::Year, .index = years.starts()};
}

/// All the draws of a year are held at once, and no more, as there may be 100,000.
class Summariser {
public:
    Summariser(const Axis& years, int size, double background)
        : size_(size), background_(background), result_{.mixture = {years}} {
        for (const Reading& reading : std::span(readings).first(readingCount())) {
            Term& term = result_.terms.emplace_back(emptyTerm(reading.name, years));
            term.chartId = reading.chartId;
            term.chartTitle = reading.title;
            term.axisTitle = reading.axis;
            term.label = reading.label;
        }
        for (const ParameterInfo& parameter : std::span(parameterInfos).first(size)) {
            const auto found = std::ranges::find(result_.terms, parameter.name, &Term::name);
            termOfPlace_.push_back(found - result_.terms.begin());
            if (found == result_.terms.end()) {
                result_.terms.push_back(emptyTerm(parameter.name, years));
            }
        }
    }

    /// One draw's state after another's.
    void addYear(std::span<const double> states) {
        const std::size_t count = states.size() / size_;
        std::vector<float> values(count);
        std::vector<double> mean;
        for (std::size_t place = 0; place < size_; ++place) {
            for (std::size_t draw = 0; draw < count; ++draw) {
                values[draw] = static_cast<float>(states[draw * size_ + place]);
            }
            Term& term = result_.terms[termOfPlace_[place]];
            addDraws(term, values);
            mean.push_back(term.estimate.back());
        }
        std::vector<MixtureParameters> mixtures(count);
        for (std::size_t draw = 0; draw < count; ++draw) {
            mixtures[draw] = parametersOf(states.subspan(draw * size_, size_), background_);
        }
        for (std::size_t at = 0; at < readingCount(); ++at) {
            if (const auto read = readings.at(at).of) {
                std::ranges::transform(mixtures, values.begin(),
                                       [&](P p) { return static_cast<float>(read(p)); });
                Term& term = result_.terms[at];
                addDraws(term, values);
                term.estimate.back() = quantileOfSorted(term.quantiles.back(), 0.5);
            }
        }
        result_.mixture.centre.push_back(parametersOf(mean, background_));
        constexpr std::size_t mostKept = 500;
        std::vector<MixtureParameters>& kept = result_.mixture.draws.emplace_back();
        for (std::size_t at = 0; at < std::min(count, mostKept); ++at) {
            kept.push_back(mixtures[at * count / std::min(count, mostKept)]);
        }
    }

    Summaries take() { return std::move(result_); }

private:
    /// A point mass has no scale.
    std::size_t readingCount() const { return readings.size() - (size_ > LogInfantScale ? 0 : 1); }

    std::size_t size_;
    double background_;
    Summaries result_;
    std::vector<std::ptrdiff_t> termOfPlace_;
};

} // namespace

void addDraws(Term& term, std::vector<float> draws) {

    const auto count = static_cast<double>(draws.size());
    const double mean = std::accumulate(draws.begin(), draws.end(), 0.0) / count;
    double squares = 0;
    for (const float draw : draws) {
        squares += (draw - mean) * (draw - mean);
    }
    term.estimate.push_back(mean);
    term.sd.push_back(std::sqrt(squares / std::max(count - 1, 1.0)));
    sortDraws(draws);
    term.quantiles.push_back(evenQuantiles(draws));
}

Summaries summarise(const Axis& years, int size, double background, int draws,
                    const StateSource& source) {
    Summariser summariser(years, size, background);
    std::vector<double> states(static_cast<std::size_t>(size) * draws);
    for (int year = 0; year < years.size(); ++year) {
        source(year, states);
        summariser.addYear(states);
    }
    return summariser.take();
}

} // namespace graunt::dysm
