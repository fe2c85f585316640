#pragma once

#include "models/surface/structure.h"

#include <span>

namespace graunt::surface {

/// How far a year is one of war or epidemic, whose shock is larger than others and teaches little.
struct Crisis {
    /// The multiple of the structure's crisis covariance that its shock has on top of the usual.
    double strength = 0;
    double probability = 0;
    /// The year stays an ordinary one, whatever its deaths are.
    bool isRuledOut = false;
};

/// That a year is one, before its deaths are seen.
double chanceOfCrisis(int year, Crisis yearBefore);

/// From the error of the year's forecast by the years before, and that forecast's precision.
Crisis judgeCrisis(const Structure& structure, const VectorXd& error, const MatrixXd& precision,
                   double chance);

/// A crisis passes, so a run of them that is longer than a world war hides a lasting change. This
/// rules out the milder half of the years of each such run, and returns whether there was any.
bool ruleOutLastingCrises(std::span<Crisis> years);

} // namespace graunt::surface
