#pragma once

#include "project/comparison.h"

// What stands above the charts in place of their summary. Each is empty while the results are those
// of the options shown.

namespace graunt::ui {

QString statusOf(const Analysis& analysis);
QString statusOf(const Comparison& comparison);

} // namespace graunt::ui
