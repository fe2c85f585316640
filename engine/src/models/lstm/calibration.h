#pragma once

#include "models/lstm/encoding.h"
#include "models/lstm/training.h"

namespace graunt::lstm {

struct Member {
    Trained trained;
    /// The years that it was validated on, and not trained on.
    std::vector<int> heldOut;
};

struct Calibration {
    /// Those whose training did not diverge.
    std::vector<Member> members;
    std::vector<Trace> traces;
};

/// Trains the members in parallel, each on its own split into training and validation data. Throws
/// FitError if none can be trained.
Calibration calibrate(const LeeCarterBase& base, const Encoding& encoding, Shape shape,
                      const Options& options, const FitContext& context, Notices& notices);

} // namespace graunt::lstm
