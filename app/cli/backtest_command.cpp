#include "commands.h"
#include "input.h"

#include <graunt/backtest.h>
#include <graunt/error.h>

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <iostream>
#include <set>
#include <thread>

namespace graunt::cli {
namespace {

/// Turns Ctrl+C into a stop request. A second one ends the program as usual.
class Interruption {
public:
    Interruption() : watcher_([this](const std::stop_token& done) { watch(done); }) {
        std::signal(SIGINT, [](int number) {
            pressed = true;
            std::signal(number, SIG_DFL);
        });
    }

    Interruption(const Interruption&) = delete;
    Interruption& operator=(const Interruption&) = delete;
    ~Interruption() { std::signal(SIGINT, SIG_DFL); }

    std::stop_token token() const { return stop_.get_token(); }

private:
    // A signal handler may do no more than set a flag.
    void watch(const std::stop_token& done) {
        while (!done.stop_requested() && !pressed) {
            std::this_thread::sleep_for(std::chrono::milliseconds(20));
        }
        stop_.request_stop();
    }

    static inline std::atomic<bool> pressed = false;
    std::stop_source stop_;
    std::jthread watcher_;
};

/// Replaces each model that has the option by one for each of its values.
void applyVary(std::vector<BacktestModel>& models, const std::string& flag) {
    const auto equals = flag.find('=');
    if (equals == std::string::npos) {
        throw InputError(
            fmt::format("--vary must be KEY=VALUES, as in dimension=2-5, not '{}'.", flag));
    }
    const std::string key = flag.substr(0, equals);
    std::vector<BacktestModel> all;
    bool used = false;
    for (const BacktestModel& model : models) {
        const std::vector<OptionSpec>& options = modelInfo(model.spec.id).options;
        const auto option = std::ranges::find(options, key, &OptionSpec::key);
        if (option == options.end() || !option->applies(withDefaults(model.spec).options)) {
            all.push_back(model);
            continue;
        }
        used = true;
        for (const ModelSpec& spec : varied(model.spec, key, flag.substr(equals + 1))) {
            all.push_back({spec, toString(spec)});
        }
    }
    if (!used) {
        throw InputError(
            fmt::format("--vary: no model has an option '{}' that has an effect. Set or vary first "
                        "the option that it depends on; see graunt-cli models.",
                        key));
    }
    models = std::move(all);
}

BacktestSettings settingsOf(const Arguments& arguments) {
    const BacktestArguments& own = arguments.backtest;
    BacktestSettings settings{.selection = selectionOf(arguments),
                              .trainingYears = own.trainingYears,
                              .horizon = arguments.forecast.horizon,
                              .firstYears = rangeOf("--first-years", own.firstYears),
                              .step = own.step,
                              .paths = arguments.forecast.paths,
                              .scoreFromPaths = own.scoreFromPaths};
    for (const std::string& typed : own.models) {
        settings.models.push_back({parseModelSpec(typed), typed});
    }
    std::set<std::string> keys;
    for (const std::string& flag : own.varied) {
        if (!keys.insert(flag.substr(0, flag.find('='))).second) {
            throw InputError(fmt::format(
                "--vary {}: that option is varied twice. List all its values once.", flag));
        }
        applyVary(settings.models, flag);
    }
    return settings;
}

std::optional<int> referenceAmong(const std::vector<BacktestModel>& models,
                                  const std::string& typed) {
    if (typed.empty()) {
        return std::nullopt;
    }
    const auto found =
        std::ranges::find(models, withDefaults(parseModelSpec(typed)),
                          [](const BacktestModel& model) { return withDefaults(model.spec); });
    if (found == models.end()) {
        throw InputError(
            fmt::format("--relative-to must be one of the models, and '{}' is not.", typed));
    }
    return static_cast<int>(found - models.begin());
}

void printRanking(const Backtest& backtest, const Standings& standings) {
    const int metric = standings.mainMetric();
    std::cerr << fmt::format("Mean {} on {} of {} windows:\n", metrics()[metric].key,
                             standings.sharedWindows().size(), backtest.windows.size());
    for (const int model : standings.ranking(metric)) {
        std::cerr << fmt::format("{:12.6g}  {}\n", standings.summary(model, metric).value,
                                 backtest.settings.models[model].name);
    }
}

} // namespace

void runBacktest(const Arguments& arguments) {
    const BacktestSettings settings = settingsOf(arguments);
    const auto reference = referenceAmong(settings.models, arguments.backtest.relativeTo);
    runAndWrite(planBacktest(load(arguments, {.preferPlainPairs = true}), settings), reference,
                arguments);
}

void runAndWrite(const Backtest& plan, std::optional<int> reference, const Arguments& arguments) {
    printAll("notice", plan.notices);
    checkWritable(arguments.out);

    const Interruption interruption;
    const Backtest backtest = graunt::runBacktest(
        plan, {arguments.seed, arguments.threads, progressPrinter(), interruption.token()});
    const Standings standings(backtest);
    printAll("warning", standings.warnings());
    if (std::ranges::any_of(backtest.scores,
                            [](const auto& score) { return score && !score->warnings.empty(); })) {
        printAll("notice", {"Some fits gave warnings, which problems.csv lists."});
    }
    if (reference && !standings.isRanked(*reference)) {
        printAll("warning",
                 {"quartiles.csv is empty, as the model of --relative-to has no scores."});
    }
    writeBacktest(backtest, arguments.out, reference);
    printRanking(backtest, standings);
    std::cerr << "The results are in " << arguments.out << '\n';
    if (!backtest.isComplete()) {
        throw Interrupted("The backtest was interrupted. What had finished is written.");
    }
    for (int model = 0; model < backtest.modelCount(); ++model) {
        if (!standings.isRanked(model)) {
            throw FitError(
                fmt::format("{} failed in every window.", backtest.settings.models[model].name));
        }
    }
}

} // namespace graunt::cli
