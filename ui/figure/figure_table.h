#pragma once

#include "figure/figure.h"

#include <graunt/tables.h>

namespace graunt::ui {

/// Every number of the figure, one point to a row. A figure with a warning has it in a last column.
Table tableOf(const Figure& figure);

} // namespace graunt::ui
