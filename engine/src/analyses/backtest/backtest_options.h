#pragma once

#include <graunt/backtest.h>

namespace graunt {

std::vector<OptionSpec> backtestOptions();
/// From those options, with their defaults. Throws InputError.
BacktestSettings backtestSettingsIn(const Options& options);

/// The place of the model that was typed, whichever of its defaults it spells out. Unset if there
/// is no such model.
std::optional<int> placeOfModel(const std::vector<BacktestModel>& models, const std::string& typed);

/// Its limits, then what went wrong in its fits.
Notices noticesOfBacktest(const Backtest& backtest);

} // namespace graunt
