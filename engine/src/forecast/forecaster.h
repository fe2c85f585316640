#pragma once

#include <graunt/forecast.h>

#include <cstdint>
#include <memory>

namespace graunt {

/// The part of a fit that knows how to carry it forward.
class Forecaster {
public:
    virtual ~Forecaster() = default;

    /// `years` follow the last fitted year directly.
    virtual std::shared_ptr<const Forecast> forecast(const Axis& years, int paths,
                                                     std::uint64_t seed) const = 0;
};

} // namespace graunt
