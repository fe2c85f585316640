#pragma once

#include "record/record.h"

#include <graunt/backtest.h>

namespace graunt {

void transfer(Record& record, Backtest& backtest);

} // namespace graunt
