#include "commands.h"

#include <graunt/error.h>
#include <graunt/version.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <iostream>

namespace {

using graunt::cli::Arguments;

constexpr int fitFailed = 1;
constexpr int badInput = 2;

/// A flag that takes one value each time, so that it does not swallow the paths after it.
void addRepeatable(CLI::App& command, const std::string& name, std::vector<std::string>& values,
                   const std::string& type, const std::string& description) {
    command.add_option(name, values, description)->allow_extra_args(false)->type_name(type);
}

void addDataFlags(CLI::App& command, Arguments& arguments) {
    command
        .add_option(
            "PATH", arguments.paths,
            "A file (its partner is found beside it), a folder, a zip, a workbook or a project")
        ->type_name("");
    command.add_flag("--sample", arguments.sample, "Use the bundled data: Denmark, 1974-2012");
    addRepeatable(command, "--deaths", arguments.deaths, "FILE", "A file of deaths");
    addRepeatable(command, "--exposures", arguments.exposures, "FILE", "A file of exposures");
    addRepeatable(command, "--rates", arguments.rates, "FILE", "A file of death rates");
    addRepeatable(command, "--january-counts", arguments.counts, "FILE",
                  "A file of 1 January population counts");
    command
        .add_option("--columns", arguments.columns,
                    "Names for a table that lacks them, as in Year,Age,Female,Male,Total")
        ->type_name("LIST");
    command
        .add_option("--decimal", arguments.decimalMark,
                    "The decimal mark of a table whose numbers leave it in doubt")
        ->check(CLI::IsMember({"point", "comma"}))
        ->type_name("");
    addRepeatable(command, "--population", arguments.populations, "CODE",
                  "An HMD code or a name; repeatable (default: all)");
    addRepeatable(command, "--sex", arguments.sexes, "SEX",
                  "female, male or total; repeatable (default: all). A file with no sex takes it");
    command.add_option("--ages", arguments.ages, "As in 0-100 (default: all)")->type_name("A-B");
    command.add_option("--years", arguments.years, "As in 1952-2011 or 1960- (default: all)")
        ->type_name("A-B");
    addRepeatable(command, "--exclude-years", arguments.excludedYears, "LIST",
                  "Years that get no weight in a fit, as in 1914-1918,2020");
}

void addOutFlag(CLI::App& command, Arguments& arguments) {
    command.add_option("--out", arguments.out, "The folder for the results")
        ->type_name("DIR")
        ->required();
}

void addFitFlags(CLI::App& command, Arguments& arguments) {
    command.add_option("--model", arguments.model, "ID[:key=value,...]; see graunt-cli models")
        ->type_name("SPEC")
        ->required();
    command.add_option("--horizon", arguments.forecast.horizon, "Years to forecast")
        ->capture_default_str();
    command
        .add_option("--paths", arguments.forecast.paths, "Sample paths behind life tables' bands")
        ->capture_default_str();
    command.add_flag("--poisson-noise", arguments.poissonNoise,
                     "Give forecast bands for observed rates, not for the underlying ones");
    command.add_flag("--life-tables", arguments.lifeTables,
                     "Also write life tables, ages at death, lifespan disparity and annuities");
    command
        .add_option("--cohorts", arguments.cohorts,
                    "Also write those tables for the cohorts born in these years")
        ->type_name("A-B");
    command.add_flag("--draws", arguments.draws, "Also write the draws of a model that is sampled");
    command.add_option("--interest", arguments.interest, "The yearly interest rate of annuities")
        ->capture_default_str();
    command
        .add_option("--save", arguments.save, "Also save the data and the fit as a .graunt project")
        ->type_name("PROJECT");
    addOutFlag(command, arguments);
}

void addBacktestFlags(CLI::App& command, Arguments& arguments) {
    graunt::cli::BacktestArguments& own = arguments.backtest;
    addRepeatable(command, "--model", own.models, "SPEC", "ID[:key=value,...]; repeatable");
    command.get_option("--model")->required();
    addRepeatable(
        command, "--vary", own.varied, "KEY=VALUES",
        "Try each model that has the option at each value, as in dimension=2-5; repeatable");
    command.add_option("--train", own.trainingYears, "Years that each fit sees")->required();
    command
        .add_option("--horizon", arguments.forecast.horizon,
                    "Years that each forecast is scored on")
        ->required();
    command
        .add_option("--first-years", own.firstYears,
                    "The windows' first training years (default: all that fit)")
        ->type_name("A-B");
    command.add_option("--step", own.step, "Years between the windows")->capture_default_str();
    command
        .add_option("--relative-to", own.relativeTo,
                    "The model that quartiles.csv sets the others against")
        ->type_name("SPEC");
    command.add_option("--paths", arguments.forecast.paths, "Sample paths of each forecast")
        ->capture_default_str();
    command.add_flag("--score-from-paths", own.scoreFromPaths,
                     "Use the paths even where a model has exact marginals");
    addOutFlag(command, arguments);
}

CLI::App& addCommand(CLI::App& app, Arguments& arguments, const std::string& name,
                     const std::string& description, void (*action)(const Arguments&)) {
    CLI::App& command = *app.add_subcommand(name, description);
    command.callback([&arguments, action] { action(arguments); });
    command.footer("--seed N and --threads N apply to every command.");
    return command;
}

int run(int argc, char** argv) {
    Arguments arguments;
    CLI::App app("Fits mortality models to Human Mortality Database files, and forecasts them.",
                 "graunt-cli");
    app.set_version_flag("--version", "graunt-cli " + std::string(graunt::version()));
    app.fallthrough();
    app.require_subcommand(0, 1);
    app.add_option("--seed", arguments.seed, "The seed of every random draw")
        ->check(CLI::NonNegativeNumber.description(""))
        ->each([&](const std::string&) { arguments.seedGiven = true; })
        ->capture_default_str();
    app.add_option("--threads", arguments.threads, "The most cores to use (default: all)")
        ->check(CLI::Range(1, 4096));

    addCommand(app, arguments, "models", "List the models, with their options, defaults and limits",
               graunt::cli::listModels)
        .add_flag("--json", arguments.json, "Print JSON");
    addDataFlags(addCommand(app, arguments, "data", "Print the data as read, as CSV",
                            graunt::cli::printData),
                 arguments);
    CLI::App& lifeTable =
        addCommand(app, arguments, "lifetable", "Print period life tables, as CSV",
                   graunt::cli::printLifeTables);
    addDataFlags(lifeTable, arguments);
    lifeTable.add_flag("--abridged", arguments.abridged, "In the age groups 0, 1-4, 5-9 and so on");
    CLI::App& fit = addCommand(app, arguments, "fit", "Fit a model, forecast, and write the tables",
                               graunt::cli::runFit);
    addDataFlags(fit, arguments);
    addFitFlags(fit, arguments);
    CLI::App& backtest =
        addCommand(app, arguments, "backtest", "Score models' forecasts on rolling windows",
                   graunt::cli::runBacktest);
    addDataFlags(backtest, arguments);
    addBacktestFlags(backtest, arguments);
    CLI::App& again =
        addCommand(app, arguments, "run", "Compute a saved project again, and write its tables",
                   graunt::cli::runProject);
    again.add_option("PROJECT", arguments.project, "A .graunt file")->type_name("")->required();
    addOutFlag(again, arguments);
    addCommand(app, arguments, "system",
               "Print the release, and the vector instructions that it uses here",
               graunt::cli::describeSystem);

    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? 0 : badInput;
    }
    if (app.get_subcommands().empty()) {
        std::cerr << app.help();
        return badInput;
    }
    return 0;
}

int report(const std::exception& error, int status) {
    std::cerr << "error: " << error.what() << '\n';
    return status;
}

} // namespace

int main(int argc, char** argv) {
    try {
        return run(argc, argv);
    } catch (const graunt::InputError& error) {
        return report(error, badInput);
    } catch (const graunt::OutputError& error) {
        return report(error, badInput);
    } catch (const std::bad_alloc&) {
        return report(std::runtime_error(
                          "There is not enough memory. Select less data, or ask for fewer paths."),
                      fitFailed);
    } catch (const std::exception& error) {
        return report(error, fitFailed);
    }
}
