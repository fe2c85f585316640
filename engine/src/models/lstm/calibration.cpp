#include "models/lstm/calibration.h"

#include "models/lstm/subpopulation.h"
#include "numeric/parallel.h"

#include <graunt/error.h>

#include <fmt/format.h>

namespace graunt::lstm {
namespace {

struct Split {
    Examples training;
    Examples validation;
    std::vector<int> heldOut;
};

/// LO holds out the last years, and RT random ones.
Split splitInTime(const std::vector<double>& values, std::vector<int> years, int lag,
                  RandomEngine* engine) {
    if (engine != nullptr) {
        shuffle(years, *engine);
    }
    const auto held = std::span(years).last(validationCount(years.size()));
    return {{values, std::span(years).first(years.size() - held.size()), lag},
            {values, held, lag},
            {held.begin(), held.end()}};
}

std::optional<Split> splitPopulation(const LeeCarterBase& base, const Encoding& encoding, int lag,
                                     double share, RandomEngine& engine,
                                     const FitContext& context) {
    const std::vector<double> one = base.kappaOf(drawHalf(base.counts(), share, engine), context);
    const std::vector<double> other = base.kappaOf(drawHalf(base.counts(), share, engine), context);
    if (one.empty() || other.empty()) {
        return std::nullopt;
    }
    return Split{{encoding.encode(one), base.targets(), lag},
                 {encoding.encode(other), base.targets(), lag}};
}

} // namespace

Calibration calibrate(const LeeCarterBase& base, const Encoding& encoding, Shape shape,
                      const Options& options, const FitContext& context, Notices& notices) {
    constexpr int attempts = 5;
    const auto& kind = std::get<std::string>(options.at("calibration"));
    const double givenShare = std::get<double>(options.at("subsample"));
    const double share = givenShare > 0 ? givenShare : usualSubsample(base.counts());
    const Schedule schedule{std::get<int>(options.at("max_epochs")),
                            std::get<int>(options.at("patience"))};
    const std::vector<double> values = encoding.encode(base.kappa());
    std::vector<Member> members(std::get<int>(options.at("members")));
    LossBoard board({members.size(), {"Training", "Validation"}},
                    encoding.isBoosted() ? "Mean squared error, scaled" : "Mean squared error of κ",
                    context);
    runInParallel(members.size(), context.threads, [&](std::size_t index) {
        RandomEngine engine(deriveSeed(context.seed, index));
        Member& member = members[index];
        for (int attempt = 0; attempt < attempts && member.trained.epochs == 0; ++attempt) {
            const std::optional<Split> split =
                kind == "sp" ? splitPopulation(base, encoding, shape.lag, share, engine, context)
                             : splitInTime(values, base.targets(), shape.lag,
                                           kind == "rt" ? &engine : nullptr);
            if (split) {
                member = {train(shape, split->training, &split->validation, schedule, engine,
                                [&](const Losses& losses) { board.post(index, losses); }),
                          split->heldOut};
            }
        }
        board.finish(index, member.trained.losses);
    });

    const std::size_t asked = members.size();
    const auto dropped =
        std::erase_if(members, [](const Member& member) { return member.trained.epochs == 0; });
    const char* const cause =
        kind == "sp" ? "training diverged, or half of the population has too few deaths for "
                       "Lee-Carter. Use calibration RT, or leave out the oldest ages"
                     : "training diverged. Use boosting, or the tanh activation";
    if (members.empty()) {
        throw FitError(fmt::format("No network could be trained: {}.", cause));
    }
    if (dropped > 0) {
        notices.push_back(
            {"networks_left_out", Severity::Warning,
             fmt::format("{} of the {} networks are left out: {}.", dropped, asked, cause)});
    }
    const auto unfinished = std::ranges::count_if(members, [&](const Member& member) {
        return member.trained.epochs > schedule.mostEpochs - schedule.patience;
    });
    if (unfinished > 0) {
        notices.push_back({"epoch_limit", Severity::Warning,
                           fmt::format("{} of the networks reached the limit of {} epochs before "
                                       "early stopping ended their training.",
                                       unfinished, schedule.mostEpochs)});
    }
    return {std::move(members), board.traces()};
}

} // namespace graunt::lstm
