#pragma once

#include "models/definition.h"
#include "models/gapc/solved.h"

namespace graunt::gapc {

/// The fixed loadings of one period index, as a function of each age less the mean age.
struct AgeFunction {
    IndexRole role;
    ArrayXd (*at)(const ArrayXd& z);
};

/// One model of the family.
struct Member {
    bool hasAlpha = true;
    /// With none, there is one index whose loadings are estimated.
    std::vector<AgeFunction> ageFunctions;
    int cohortConstraints = 0;
    bool levelCohorts = false;
    /// One without alpha is so too.
    bool isForOldAges = false;
};

/// The options are those that family.cpp declares.
SeriesFit fitMember(const Member& member, const Series& series, const Options& options,
                    const FitContext& context);

} // namespace graunt::gapc
