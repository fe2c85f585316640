#include "models/gapc/bootstrap.h"

#include "models/resampling.h"
#include "numeric/parallel.h"

#include <graunt/error.h>

#include <fmt/format.h>

#include <atomic>

namespace graunt::gapc {
namespace {

std::optional<Estimate> refit(const Problem& problem, const Estimate& original, Counts counts,
                              const FitContext& context) {
    if (counts.deaths.sum() == 0) {
        return std::nullopt;
    }
    std::vector<std::string> ignored;
    supportSparseCounts(counts, problem.series, problem.structure, ignored);
    try {
        Solution solution = solveFrom(original.parameters(), counts, problem.structure, context);
        if (solution.converged) {
            return Estimate(std::move(solution.parameters), problem.structure, original.methods(),
                            context);
        }
    } catch (const FitError&) {
        return std::nullopt;
    }
    return std::nullopt;
}

/// Of each element of something that every estimate has. The original keeps the sums small.
template <typename Read>
MatrixXd sdOf(const Estimate& original, const std::vector<Estimate>& refits, const Read& read) {
    const MatrixXd centre = read(original);
    MatrixXd sum = MatrixXd::Zero(centre.rows(), centre.cols());
    MatrixXd squares = sum;
    for (const Estimate& one : refits) {
        const MatrixXd offset = read(one) - centre;
        sum += offset;
        squares += offset.cwiseAbs2();
    }
    const auto count = static_cast<double>(refits.size());
    return ((squares - sum.cwiseAbs2() / count) / (count - 1)).cwiseAbs().cwiseSqrt();
}

Bootstrap summaryOf(const Estimate& original, const std::vector<Estimate>& refits) {
    const auto sdOfTerm = [&](auto term) {
        return sdOf(original, refits, [&](const Estimate& one) { return one.parameters().*term; });
    };
    Bootstrap result{
        .sd = {sdOfTerm(&Parameters::alpha), sdOfTerm(&Parameters::loadings),
               sdOfTerm(&Parameters::kappa), sdOfTerm(&Parameters::gamma)},
        .logRateSd = sdOf(original, refits, [](const Estimate& one) { return one.logRates(); })};
    for (const Estimate& one : refits) {
        result.futures.push_back(one.future());
    }
    return result;
}

} // namespace

std::vector<OptionSpec> bootstrapOptions() {
    return {
        {.key = "bootstrap",
         .title = "Bootstrap",
         .explanation = "Refits the model to redrawn deaths, so that the terms get bands and "
                        "the fans include their uncertainty.",
         .defaultValue = "none",
         .choices = {{"none", "None"}, {"poisson", "Poisson deaths"}, {"residual", "Residuals"}}},
        {.key = "replicates",
         .title = "Replicates",
         .explanation = "The number of bootstrap refits.",
         .defaultValue = 500,
         .minimum = 2,
         .maximum = 10'000,
         .appliesWhen = OptionCondition{"bootstrap", "none", true}}};
}

bool wantsBootstrap(const Options& options) {
    return std::get<std::string>(options.at("bootstrap")) != "none";
}

std::optional<Bootstrap> bootstrap(const Problem& problem, const Estimate& estimate,
                                   const Options& options, const FitContext& context,
                                   std::vector<std::string>& warnings) {
    const bool byResiduals = std::get<std::string>(options.at("bootstrap")) == "residual";
    const Resampler resampler(byResiduals ? Resampler::Kind::Residual : Resampler::Kind::Poisson,
                              problem.counts, estimate.logRates());
    const int replicates = std::get<int>(options.at("replicates"));
    std::vector<std::optional<Estimate>> tried(replicates);
    std::atomic<int> done = 0;
    runInParallel(tried.size(), context.threads, [&](std::size_t index) {
        tried[index] = refit(problem, estimate, resampler.draw(deriveSeed(context.seed, index)),
                             {.stop = context.stop});
        context.report({static_cast<double>(++done) / replicates, "Bootstrapping"});
    });

    std::vector<Estimate> refits;
    for (std::optional<Estimate>& one : tried) {
        if (one) {
            refits.push_back(std::move(*one));
        }
    }
    const auto failed = replicates - std::ssize(refits);
    const bool tooFew = refits.size() < 2 || 2 * failed > replicates;
    if (failed > 0) {
        warnings.push_back(fmt::format(
            "{} of the {} bootstrap refits did not converge. {}", failed, replicates,
            tooFew ? "That is too many to go by, so the bands have no parameter uncertainty."
                   : "They are left out, so the bands may be too narrow."));
    }
    return tooFew ? std::nullopt : std::optional(summaryOf(estimate, refits));
}

} // namespace graunt::gapc
