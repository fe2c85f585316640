#pragma once

#include "import/groups.h"

namespace graunt {

/// The tables that one series is made from.
struct Recipe {
    Sex sex = Sex::Total;
    /// Deaths or rates.
    const Offer* events = nullptr;
    /// Exposures, population counts, or the rates that go with deaths; null if there is none.
    const Offer* base = nullptr;
};

struct PopulationPlan {
    Population population;
    std::vector<Recipe> recipes;
    /// Nothing of it was chosen by the user, so it may be passed over.
    bool optional = true;
    Problem problem;
    std::vector<std::string> notices;
    /// The tables that the problem is about.
    std::vector<const Entry*> atFault;

    /// What the recipes use, in their order.
    std::vector<const Offer*> offers() const;
};

struct ImportPlan {
    /// All of them, whichever the request names.
    std::vector<PopulationPlan> populations;
    /// About tables that were passed over.
    std::vector<std::string> notices;
    /// Set if there is nothing to read, or if a chosen file cannot be read.
    Problem problem;
};

/// Chooses, for each population and sex, the finest tables that go together.
ImportPlan planImport(Catalogue& catalogue, const ImportRequest& request,
                      const ImportBudget& budget);

} // namespace graunt
