#include "models/definition.h"
#include "models/goodness_of_fit.h"
#include "models/jump_off.h"
#include "models/shared_progress.h"
#include "models/usable_data.h"
#include "numeric/parallel.h"
#include "numeric/random.h"

#include <graunt/error.h>
#include <graunt/fit.h>

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <limits>

namespace graunt {
namespace {

/// What follows from the model's own results.
void complete(SeriesFit& fit, UsableData usable, const Series& selected, const Options& options) {
    fit.data = std::make_shared<const Series>(std::move(usable.series));
    fit.lastSelectedYear = selected.years.range().last;
    fit.warnings.insert(fit.warnings.begin(), usable.warnings.begin(), usable.warnings.end());
    addGoodnessOfFit(fit);
    fit.statistics.cellsWithoutWeight =
        selected.ages.size() * selected.years.size() - fit.statistics.cells;
    applyJumpOff(fit, options);
}

SeriesFit fitAlone(const ModelDefinition& model, const Series& selected, const Options& options,
                   const FitContext& context) try {
    context.throwIfStopped();
    UsableData usable = withoutEmptyEdges(selected);
    SeriesFit fit =
        model.fitSeries != nullptr
            ? model.fitSeries(usable.series, options, context)
            : std::move(model.fitTogether({&usable.series, 1}, options, context).front());
    complete(fit, std::move(usable), selected, options);
    context.report({1, "Done"});
    return fit;
} catch (const FitError& error) {
    throw FitError(fmt::format("{} could not be fitted to {}. {}", model.info.title,
                               selected.label(), error.what()));
}

std::vector<SeriesFit> fitTogether(const ModelDefinition& model, const Dataset& selected,
                                   const Options& options, const FitContext& context) try {
    context.report({0, "Matching the series"});
    context.throwIfStopped();
    std::vector<UsableData> usable = sharedPartOf(selected, model.info, model.sharesYears(options));
    std::vector<Series> series(usable.size());
    std::ranges::transform(usable, series.begin(), &UsableData::series);
    std::vector<SeriesFit> fits = model.fitTogether(series, options, context);
    int lastYear = std::numeric_limits<int>::min();
    for (std::size_t index = 0; index < fits.size(); ++index) {
        complete(fits[index], std::move(usable[index]), *selected.series[index], options);
        lastYear = std::max(lastYear, fits[index].lastSelectedYear);
    }
    for (SeriesFit& fit : fits) {
        fit.lastSelectedYear = lastYear;
    }
    context.report({1, "Done"});
    return fits;
} catch (const FitError& error) {
    throw FitError(fmt::format("{} could not be fitted. {}", model.info.title, error.what()));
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
        addTo(total.divergences, part.divergences);
        total.binomial = part.binomial;
        total.maxRhat = std::max(total.maxRhat, part.maxRhat);
        if (part.minEss) {
            total.minEss = std::min(total.minEss.value_or(HUGE_VAL), *part.minEss);
        }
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

/// A complete specification lists them all, so there only one that is changed was meant.
void warnOfIdleOptions(const ModelInfo& model, const Options& given, Fit& fit) {
    const bool isComplete = given.size() == model.options.size();
    for (const OptionSpec& option : model.options) {
        const auto value = given.find(option.key);
        const auto& when = option.appliesWhen;
        if (value != given.end() && when && !when->holds(fit.model.options) &&
            !(isComplete && value->second == option.defaultValue)) {
            fit.warnings.push_back(fmt::format("The option {} has no effect with {}={}.",
                                               option.key, when->key,
                                               toString(fit.model.options.at(when->key))));
        }
    }
}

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
    const bool together = fitsTogether(model);
    SharedProgress progress(together ? 1 : data.series.size(), control.progress);
    const auto contextFor = [&](std::size_t index) {
        return progress.contextFor(index, deriveSeed(deriveSeed(control.seed, index), 0),
                                   {.stop = control.stop, .threads = control.threads});
    };
    const Options& options = result.model.options;
    try {
        if (together) {
            result.series = fitTogether(definition, data, options, contextFor(0));
        } else {
            result.series.resize(data.series.size());
            runInParallel(data.series.size(), control.threads, [&](std::size_t index) {
                result.series[index] =
                    fitAlone(definition, *data.series[index], options, contextFor(index));
            });
        }
    } catch (const FitCancelled&) {
        result.series.clear();
        result.termination = Termination::Cancelled;
    }
    result.seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
    warnOfIdleOptions(definition.info, model.options, result);
    addUpSeries(result);
    return result;
}

} // namespace graunt
