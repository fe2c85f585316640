#pragma once

#include "models/dysm/density.h"

#include <graunt/model.h>

namespace graunt::dysm {

struct ParameterInfo {
    const char* name;
    const char* symbol;
    /// The prior mean of the first state.
    double start;
    /// A large change for one year. The scaled prior measures the parameter in this.
    double unit;
};

/// In the order of Place.
inline constexpr std::array<ParameterInfo, MostParameters> parameterInfos{{
    {"logit_pi1", "logit π₁", 0, 0.1},
    {"log_pi2_over_pi0", "log π₂/π₀", 0, 0.1},
    {"mu", "μ", 50, 1},
    {"log_sigma", "log σ", 0, 0.05},
    {"xi", "ξ", 70, 0.5},
    {"log_omega", "log ω", 0, 0.02},
    {"alpha", "α", 0, 0.1},
    {"log_infant_scale", "log λ", 0, 0.05},
}};

struct Normal {
    double mean = 0;
    double sd = 1;
};

/// Of one parameter's random walk: the paper's (6) and (7).
struct WalkPrior {
    Normal start;
    Normal drift;
    /// Of the inverse-gamma for the variance of a step.
    double shape = 1;
    double scale = 1;
};

/// One for each element of the state.
using Prior = std::vector<WalkPrior>;

/// The choice of prior, and its numbers as advanced options.
std::vector<OptionSpec> priorOptions();
/// For steps of `period` years.
Prior priorOf(const Options& options, int period);

} // namespace graunt::dysm
