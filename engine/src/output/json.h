#pragma once

#include <graunt/backtest.h>

namespace graunt {

/// What was run, and how it ended.
std::string backtestJson(const Backtest& backtest);

} // namespace graunt
