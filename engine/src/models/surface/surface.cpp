#include "models/surface/surface.h"

#include "models/shared_progress.h"
#include "models/surface/forecaster.h"
#include "models/surface/report.h"
#include "numeric/parallel.h"
#include "numeric/random.h"

#include <graunt/error.h>

#include <fmt/format.h>

#include <optional>

namespace graunt {
namespace {

using namespace surface;

std::vector<SeriesFit> fitSurfaces(std::span<const Series> all, const Options& options,
                                   const FitContext& context) {
    const auto structure = std::make_shared<const Structure>(all[0].ages);
    std::vector<std::optional<Estimate>> estimates(all.size());
    std::vector<Gaussian> lastStates(all.size());
    SharedProgress progress(all.size(), context.part(0, 0.9).progress);
    runInParallel(all.size(), context.threads, [&](std::size_t index) {
        Counts counts = countsOf(all[index]);
        if (!(counts.deaths.sum() > 0)) {
            throw InputError(fmt::format("{} has no deaths at all. Choose more ages or years.",
                                         all[index].label()));
        }
        const FitContext own = progress.contextFor(index, context.seed, context);
        lastStates[index] = estimates[index]
                                .emplace(*structure, std::move(counts), all[index].years[0], own)
                                .lastState();
    });
    const std::vector<Gaussian> priors = longRunPriorsFromOthers(*structure, lastStates);
    std::vector<SeriesFit> fits(all.size());
    runInParallel(all.size(), context.threads, [&](std::size_t index) {
        Estimate& estimate = estimates[index].value();
        if (all.size() > 1) {
            estimate.adoptLongRunPrior(priors[index], context);
        }
        fits[index] = reportOf(estimate, *structure, all[index]);
        fits[index].forecaster = forecasterOf(
            {structure, estimate.noise(), estimate.lastState(),
             toGrid(estimate.smoothed().logRates - estimate.smoothed().shocks),
             std::get<bool>(options.at("drift_uncertainty")), deriveSeed(context.seed, 0)});
    });
    return fits;
}

} // namespace

ModelDefinition surfaceModel() {
    return {.info = {.id = "surface",
                     .title = "Smooth surface",
                     .summary =
                         "Each age has a smooth trend of its own, with cohort effects and shocks "
                         "that last one year.",
                     .citation = "Graunt's own model; see the manual",
                     .options = withSharedOptions(
                         {{.key = "coherent",
                           .title = "Share the long-run trend",
                           .explanation =
                               "Gives all the selected series one long-run improvement, so that "
                               "their forecasts do not drift apart.",
                           .defaultValue = true}}),
                     .together = true,
                     .togetherWhen = OptionCondition{"coherent", true},
                     .recommendation =
                         "It has the best log-score of all the models in backtests of 11 "
                         "populations, and its bands hold about as often as they say."},
            .fitTogether = fitSurfaces,
            .sharesYears = [](const Options&) { return false; },
            .storedKinds = {surface::blankSurfaceForecaster}};
}

} // namespace graunt
