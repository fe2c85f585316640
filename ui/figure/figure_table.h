#pragma once

#include "figure/composite.h"

#include <graunt/tables.h>

namespace graunt::ui {

/// Every number of the figure, one point to a row. A figure with a warning has it in a last column.
Table tableOf(const Figure& figure);
/// The tables of its panels, one below the other. If there are several, a first column names each.
Table tableOf(const Composite& figure);

} // namespace graunt::ui
