#pragma once

#include <graunt/backtest.h>

#include <nlohmann/json.hpp>

namespace graunt {

/// Its members keep their order, so that people can read it.
using OrderedJson = nlohmann::ordered_json;

OrderedJson toJson(const Options& options);
OrderedJson describe(const OptionSpec& option);
OrderedJson describe(const Series& data);
/// What was run, and how it ended.
OrderedJson describe(const Results& results, bool poissonNoise);
OrderedJson describe(const Backtest& backtest);

std::string printed(const OrderedJson& json);

} // namespace graunt
