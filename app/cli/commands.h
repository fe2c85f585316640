#pragma once

#include <graunt/backtest.h>
#include <graunt/error.h>

#include <cstdint>
#include <string>
#include <vector>

namespace graunt::cli {

struct BacktestArguments {
    std::vector<std::string> models;
    std::vector<std::string> varied;
    int trainingYears = 0;
    std::string firstYears;
    int step = 1;
    std::string relativeTo;
    bool scoreFromPaths = false;
};

/// The command line as it was typed. Empty text means that the flag was not given.
struct Arguments {
    std::vector<std::string> paths;
    std::vector<std::string> deaths;
    std::vector<std::string> exposures;
    std::vector<std::string> rates;
    std::vector<std::string> counts;
    bool sample = false;
    std::string columns;
    std::string decimalMark;

    std::vector<std::string> populations;
    std::vector<std::string> sexes;
    std::string ages;
    std::string years;
    std::vector<std::string> excludedYears;

    std::string model;
    ForecastSettings forecast;
    bool poissonNoise = false;
    bool lifeTables = false;
    bool draws = false;
    std::string cohorts;
    double interest = defaultInterest;
    bool abridged = false;
    BacktestArguments backtest;
    std::string out;
    std::string save;
    std::string project;
    bool json = false;

    std::uint64_t seed = 1;
    bool seedGiven = false;
    int threads = 0;
};

/// Each throws the engine's errors, which main turns into an exit status.
void listModels(const Arguments& arguments);
void describeSystem(const Arguments& arguments);
void printData(const Arguments& arguments);
void printLifeTables(const Arguments& arguments);
void runFit(const Arguments& arguments);
void runBacktest(const Arguments& arguments);
void runProject(const Arguments& arguments);

/// By Ctrl+C.
class Interrupted : public FitError {
public:
    using FitError::FitError;
};

/// The ends of `fit` and `backtest`, which `run` shares.
void writeFit(const Results& results, const ResultChoice& choice, const std::string& folder);
void runAndWrite(const Backtest& plan, std::optional<int> reference, const Arguments& arguments);

} // namespace graunt::cli
