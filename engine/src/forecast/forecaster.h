#pragma once

#include "forecast/model_forecast.h"

#include <cstdint>
#include <memory>

namespace graunt {

/// The part of a fit that knows how to carry it forward.
class Forecaster {
public:
    virtual ~Forecaster() = default;

    /// `years` follow the last fitted year directly.
    virtual std::unique_ptr<ModelForecast> forecast(const Axis& years, int paths,
                                                    std::uint64_t seed) const = 0;
};

} // namespace graunt
