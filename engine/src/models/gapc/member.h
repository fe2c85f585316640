#pragma once

#include "models/definition.h"
#include "models/gapc/parameters.h"

namespace graunt::gapc {

/// The fixed loadings of one period index, as a function of each age less the mean age.
struct AgeFunction {
    /// What the index does, for its chart: "level".
    std::string role;
    ArrayXd (*at)(const ArrayXd& z);
};

/// One model of the family.
struct Member {
    bool hasAlpha = true;
    /// With none, there is one index whose loadings are estimated.
    std::vector<AgeFunction> ageFunctions;
    int cohortConstraints = 0;
    bool levelCohorts = false;
};

/// The options are those that family.cpp declares.
SeriesFit fitMember(const Member& member, const Series& series, const Options& options,
                    const FitContext& context);
std::shared_ptr<Storable> blankLogitLink();

} // namespace graunt::gapc
