#pragma once

#include "models/estimates.h"
#include "models/gapc/parameters.h"

namespace graunt::gapc {

/// What a period index does, for the id and the title of its chart.
struct IndexRole {
    std::string id;
    std::string title;
};

/// All that is estimated before the indices get their time-series models.
struct Solved {
    Structure structure;
    /// One for each of the structure's age functions.
    std::vector<IndexRole> roles;
    Parameters parameters;
    /// Those of the bootstrap; none without it.
    std::vector<Parameters> refits;
};

std::shared_ptr<const Estimates> estimatesOf(Solved solved);

std::shared_ptr<Storable> blankEstimates();
std::shared_ptr<Storable> blankLogitLink();

} // namespace graunt::gapc
