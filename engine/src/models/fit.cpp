#include "models/definition.h"
#include "models/usable_data.h"
#include "numeric/parallel.h"
#include "numeric/poisson.h"
#include "numeric/random.h"

#include <graunt/error.h>
#include <graunt/fit.h>

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <mutex>
#include <numeric>

namespace graunt {
namespace {

void addGoodnessOfFit(SeriesFit& fit) {
    const Series& data = *fit.data;
    FitStatistics& statistics = fit.statistics;
    double deviance = 0;
    double logLikelihood = 0;
    for (int year = 0; year < data.years.size(); ++year) {
        for (int age = 0; age < data.ages.size(); ++age) {
            if (std::isnan(fit.residuals(age, year))) {
                continue;
            }
            const double deaths = data.deaths(age, year);
            const double expected = data.exposure(age, year) * std::exp(fit.logRate(age, year));
            const double share = poissonDeviance(deaths, expected);
            fit.residuals(age, year) = std::copysign(std::sqrt(share), deaths - expected);
            deviance += share;
            logLikelihood += poissonLogProbability(deaths, expected);
            ++statistics.cells;
        }
    }
    if (!std::isfinite(logLikelihood)) {
        throw FitError(
            "The estimates are not finite. Try fewer of the oldest ages, or a simpler model.");
    }
    statistics.deviance = deviance;
    statistics.logLikelihood = logLikelihood;
    if (statistics.parameters) {
        statistics.aic = 2 * *statistics.parameters - 2 * logLikelihood;
        statistics.bic = std::log(statistics.cells) * *statistics.parameters - 2 * logLikelihood;
    }
}

SeriesFit fitSeries(const ModelDefinition& model, const Series& selected, const Options& options,
                    const FitContext& context) {
    context.throwIfStopped();
    std::vector<std::string> warnings;
    const auto data = std::make_shared<const Series>(withoutEmptyEdges(selected, warnings));
    SeriesFit fit = model.fitSeries(*data, options, context);
    fit.data = data;
    fit.lastSelectedYear = selected.years.range().last;
    fit.warnings.insert(fit.warnings.begin(), warnings.begin(), warnings.end());
    addGoodnessOfFit(fit);
    fit.statistics.cellsWithoutWeight =
        selected.ages.size() * selected.years.size() - fit.statistics.cells;
    context.report({1, "Done"});
    return fit;
}

template <typename Number>
void addTo(std::optional<Number>& total, const std::optional<Number>& part) {
    if (part) {
        total = total.value_or(0) + *part;
    }
}

void addUpSeries(Fit& fit) {
    FitStatistics& total = fit.statistics;
    for (const SeriesFit& series : fit.series) {
        const FitStatistics& part = series.statistics;
        total.cells += part.cells;
        total.cellsWithoutWeight += part.cellsWithoutWeight;
        addTo(total.iterations, part.iterations);
        addTo(total.parameters, part.parameters);
        addTo(total.deviance, part.deviance);
        addTo(total.logLikelihood, part.logLikelihood);
        addTo(total.aic, part.aic);
        addTo(total.bic, part.bic);
        addTo(total.elbo, part.elbo);
        if (series.termination != Termination::Converged) {
            fit.termination = series.termination;
        }
        for (const std::string& warning : series.warnings) {
            fit.warnings.push_back(fit.series.size() == 1
                                       ? warning
                                       : fmt::format("{}: {}", series.data->label(), warning));
        }
    }
}

/// Turns the reports of series that are fitted at once into one rising fraction.
class SharedProgress {
public:
    SharedProgress(std::size_t series, std::function<void(const Progress&)> listener)
        : fractions_(series), listener_(std::move(listener)) {}

    void report(std::size_t series, const Progress& progress) {
        if (!listener_) {
            return;
        }
        const std::scoped_lock lock(mutex_);
        fractions_[series] = std::clamp(progress.fraction, fractions_[series], 1.0);
        const double sum = std::accumulate(fractions_.begin(), fractions_.end(), 0.0);
        listener_({sum / static_cast<double>(fractions_.size()), progress.stage});
    }

private:
    std::mutex mutex_;
    std::vector<double> fractions_;
    std::function<void(const Progress&)> listener_;
};

} // namespace

Fit fit(const Dataset& data, const ModelSpec& model, const FitControl& control) {
    const ModelDefinition& definition = modelDefinition(model.id);
    Fit result{.model = withDefaults(model), .seed = control.seed};
    if (data.series.empty()) {
        throw InputError("The selection is empty: there is no series to fit.");
    }
    for (const auto& series : data.series) {
        if (const auto reason = whyUnusable(definition.info, *series)) {
            throw InputError(*reason);
        }
    }

    const auto started = std::chrono::steady_clock::now();
    SharedProgress progress(data.series.size(), control.progress);
    result.series.resize(data.series.size());
    try {
        runInParallel(data.series.size(), control.threads, [&](std::size_t index) {
            const Series& series = *data.series[index];
            const FitContext context{deriveSeed(deriveSeed(control.seed, index), 0),
                                     [&](const Progress& now) { progress.report(index, now); },
                                     control.stop};
            try {
                result.series[index] = fitSeries(definition, series, result.model.options, context);
            } catch (const FitError& error) {
                throw FitError(fmt::format("{} could not be fitted to {}. {}",
                                           definition.info.title, series.label(), error.what()));
            }
        });
    } catch (const FitCancelled&) {
        result.series.clear();
        result.termination = Termination::Cancelled;
    }
    result.seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
    addUpSeries(result);
    return result;
}

} // namespace graunt
