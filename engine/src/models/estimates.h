#pragma once

#include "forecast/fit_context.h"
#include "record/storable.h"

namespace graunt {

/// What a model has estimated before any time-series model is chosen. A fit keeps it, so that
/// another time-series model needs no new fit.
class Estimates : public Storable {
public:
    /// Sets all of the fit that depends on the time-series model: the terms, the forecaster, and
    /// any log rates that rest on a forecast. `data` is the series that was fitted.
    virtual void finish(SeriesFit& fit, const Series& data, const Options& options,
                        const FitContext& context) const = 0;
    /// Whether estimates that were read from a file can be those of the series.
    virtual bool suit(const Series& data, const Options& options) const = 0;
};

} // namespace graunt
