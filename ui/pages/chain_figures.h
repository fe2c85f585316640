#pragma once

#include "pages/result_pages.h"

namespace graunt::ui {

/// Each name once, in the posterior's order.
QStringList quantityNames(const Posterior& posterior);

/// The trace and the distribution of the chosen quantity in each chain, and the R-hat and the
/// effective size of all. Without a choice, it is the quantity with the highest R-hat.
std::vector<Figure> chainFigures(const Posterior& posterior, const ViewSettings& view);

} // namespace graunt::ui
