#pragma once

#include "import/plan.h"

namespace graunt {

/// The populations that the request names. Throws InputError if it is plain already that the
/// import will fail.
std::vector<const PopulationPlan*> choosePlans(const ImportPlan& plan,
                                               const ImportRequest& request);

/// Reads the numbers that the request needs, and joins them into series. Throws InputError.
Dataset assemble(Catalogue& catalogue, const ImportRequest& request, ImportBudget& budget);

} // namespace graunt
