#include "analyses/backtest/metrics.h"
#include "numeric/order_statistics.h"
#include "text.h"

#include <graunt/backtest.h>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace graunt {
namespace {

bool isScored(const WindowScore* score) {
    return score != nullptr && score->error.empty();
}

double valueOf(const WindowScore& score, int firstYear, int metric, ScoreSlice slice) {
    const MetricValues& values = score.values.at(metric);
    const auto element = [](const std::vector<double>& list, int index) {
        return index >= 0 && index < std::ssize(list) ? list[index] : missing;
    };
    switch (slice.by) {
    case ScoreSlice::By::Horizon:
        return element(values.byHorizon, slice.at - 1);
    case ScoreSlice::By::Age:
        return element(values.byAge, score.ages.indexOf(slice.at).value_or(-1));
    case ScoreSlice::By::FirstYear:
        return firstYear == slice.at ? values.whole : missing;
    case ScoreSlice::By::All:
        break;
    }
    return values.whole;
}

std::vector<double> known(std::vector<double> values) {
    std::erase_if(values, [](double value) { return std::isnan(value); });
    return values;
}

double meanOf(const std::vector<double>& values) {
    return values.empty() ? missing
                          : std::accumulate(values.begin(), values.end(), 0.0) /
                                static_cast<double>(values.size());
}

/// Counts the windows of one model for which `message` gives a text, and quotes the first.
void tally(const Backtest& backtest, const std::vector<int>& windows, int model, const char* code,
           std::string_view what,
           const std::function<std::optional<std::string>(const WindowScore&)>& message,
           Notices& notices) {
    int count = 0;
    std::string first;
    for (const int window : windows) {
        const WindowScore* score = backtest.score(window, model);
        const auto text = score != nullptr ? message(*score) : std::nullopt;
        if (text && count++ == 0) {
            const auto [series, year] = backtest.windows[window];
            first = fmt::format("first in that of {} from {}{}", backtest.series[series]->label(),
                                year, text->empty() ? "." : ": " + *text);
        }
    }
    if (count > 0) {
        notices.push_back(
            {code, Severity::Warning,
             fmt::format("{} {} in {} of {}, {}", backtest.settings.models[model].name, what, count,
                         counted(std::ssize(windows), "window"), first)});
    }
}

} // namespace

Standings::Standings(const Backtest& backtest, std::optional<int> series)
    : backtest_(backtest), ranked_(backtest.modelCount()) {
    for (int window = 0; window < std::ssize(backtest.windows); ++window) {
        if (!series || backtest.windows[window].series == *series) {
            windows_.push_back(window);
        }
    }
    for (const int window : windows_) {
        for (int model = 0; model < backtest.modelCount(); ++model) {
            ranked_[model] = ranked_[model] || isScored(backtest.score(window, model));
        }
    }
    for (const int window : windows_) {
        bool isShared = std::ranges::count(ranked_, true) > 0;
        for (int model = 0; model < backtest.modelCount(); ++model) {
            isShared = isShared && (!ranked_[model] || isScored(backtest.score(window, model)));
        }
        if (isShared) {
            shared_.push_back(window);
        }
    }
}

int Standings::failures(int model) const {
    int count = 0;
    for (const int window : windows_) {
        const WindowScore* score = backtest_.score(window, model);
        count += score != nullptr && !score->error.empty() ? 1 : 0;
    }
    return count;
}

int Standings::implausible(int model) const {
    return static_cast<int>(std::ranges::count_if(windows_, [&](int window) {
        const WindowScore* score = backtest_.score(window, model);
        return score != nullptr && !score->dangers.empty();
    }));
}

std::vector<double> Standings::valuesOf(int model, int metric, ScoreSlice slice) const {
    std::vector<double> values(shared_.size(), missing);
    for (std::size_t at = 0; ranked_.at(model) && at < shared_.size(); ++at) {
        values[at] = valueOf(*backtest_.score(shared_[at], model),
                             backtest_.windows[shared_[at]].firstYear, metric, slice);
    }
    return values;
}

double Standings::pooled(int model, int metric, ScoreSlice slice) const {
    if (metric == metric::RSquared) {
        return metric::rSquared(pooled(model, metric::LogScore, slice),
                                pooled(model, metric::BaselineLogScore, slice),
                                pooled(model, metric::SaturatedLogScore, slice));
    }
    std::vector<double> values = known(valuesOf(model, metric, slice));
    if (metric != metric::RmseLogRate && metric != metric::KappaRmse) {
        return meanOf(values);
    }
    std::ranges::transform(values, values.begin(), [](double value) { return value * value; });
    return std::sqrt(meanOf(values));
}

ScoreSummary Standings::summary(int model, int metric, ScoreSlice slice,
                                std::optional<int> reference) const {
    ScoreSummary result{pooled(model, metric, slice)};
    std::vector<double> values = valuesOf(model, metric, slice);
    if (reference) {
        const auto against = [isSize = metrics().at(metric).isSize](double own, double other) {
            return isSize ? own / other : own - other;
        };
        result.value = against(result.value, pooled(*reference, metric, slice));
        std::ranges::transform(values, valuesOf(*reference, metric, slice), values.begin(),
                               against);
    }
    values = known(std::move(values));
    if (!values.empty()) {
        std::ranges::sort(values);
        result.median = quantileOfSorted(values, 0.5);
        result.lowerQuartile = quantileOfSorted(values, 0.25);
        result.upperQuartile = quantileOfSorted(values, 0.75);
    }
    return result;
}

std::vector<double> Standings::coverage(int model) const {
    std::vector<double> shares;
    for (std::size_t level = 0; level < coverageLevels.size(); ++level) {
        std::vector<double> values;
        for (const int window : shared_) {
            if (ranked_.at(model) && !backtest_.score(window, model)->coverage.empty()) {
                values.push_back(backtest_.score(window, model)->coverage[level]);
            }
        }
        shares.push_back(meanOf(values));
    }
    return shares;
}

std::vector<int> Standings::ranking(int metric) const {
    const MetricInfo& info = metrics().at(metric);
    std::vector<std::pair<double, int>> losses;
    for (int model = 0; model < backtest_.modelCount(); ++model) {
        if (const double value = pooled(model, metric, {}); !std::isnan(value)) {
            const bool isHigherBetter = info.best == MetricInfo::Best::Highest;
            losses.emplace_back(isHigherBetter ? -value : std::abs(value - info.target), model);
        }
    }
    std::ranges::sort(losses);
    std::vector<int> models(losses.size());
    std::ranges::transform(losses, models.begin(), &std::pair<double, int>::second);
    return models;
}

std::vector<int> Standings::metricsScored() const {
    std::vector<int> scored;
    for (int metric = 0; metric < std::ssize(metrics()); ++metric) {
        if (metric == mainMetric() || (!metrics()[metric].isOfData && !ranking(metric).empty())) {
            scored.push_back(metric);
        }
    }
    std::ranges::stable_partition(scored, [&](int metric) { return metric == mainMetric(); });
    return scored;
}

std::vector<int> Standings::ages() const {
    std::set<int> ages;
    for (const int window : shared_) {
        const auto model = static_cast<int>(std::ranges::find(ranked_, true) - ranked_.begin());
        const std::vector<int>& starts = backtest_.score(window, model)->ages.starts();
        ages.insert(starts.begin(), starts.end());
    }
    return {ages.begin(), ages.end()};
}

int Standings::mainMetric() const {
    return std::ranges::all_of(backtest_.series, &Series::hasCounts) ? metric::LogScore
                                                                     : metric::RmseLogRate;
}

std::vector<std::string> Standings::warnings() const {
    return textsOf(notices());
}

Notices Standings::notices() const {
    using Text = std::optional<std::string>;
    Notices all;
    for (int model = 0; model < backtest_.modelCount(); ++model) {
        tally(
            backtest_, windows_, model, "windows_failed", "failed",
            [](const WindowScore& score) { return score.error.empty() ? Text() : score.error; },
            all);
    }
    const bool anyFailed = !all.empty();
    if (anyFailed && std::ranges::count(ranked_, true) > 0 && shared_.size() < windows_.size()) {
        all.push_back({"ranked_on_shared_windows", Severity::Info,
                       fmt::format("The models are ranked on the {} that they share.",
                                   counted(std::ssize(shared_), "window"))});
    }
    for (int model = 0; model < backtest_.modelCount(); ++model) {
        tally(
            backtest_, windows_, model, "windows_not_converged",
            "did not converge, and is scored all the same,",
            [](const WindowScore& score) { return score.converged ? Text() : ""; }, all);
    }
    Notices dangers;
    for (int model = 0; model < backtest_.modelCount(); ++model) {
        tally(
            backtest_, windows_, model, "windows_implausible",
            "gave a forecast that is not plausible",
            [](const WindowScore& score) {
                return score.dangers.empty() ? Text() : score.dangers.front().text;
            },
            dangers);
    }
    for (Notice& danger : dangers) {
        danger.severity = Severity::Danger;
    }
    all.insert(all.begin(), dangers.begin(), dangers.end());
    return all;
}

} // namespace graunt
