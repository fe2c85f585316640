#pragma once

#include "storage/record.h"

#include <graunt/fit.h>

namespace graunt {

/// A part of a fit whose class the file must name.
class Storable {
public:
    virtual ~Storable() = default;

    virtual std::string_view kind() const = 0;
    /// Its transfer. What it reads must suit a series with so many ages.
    virtual void store(Record& record, int ages) = 0;
};

/// A blank one, to read into; null for an unknown kind.
std::shared_ptr<Storable> blankOfKind(std::string_view kind);

/// It is never null.
template <typename Base>
void transferStorable(Record record, std::shared_ptr<const Base>& value, int ages) {
    std::string kind(record.isReading() ? "" : value->kind());
    record("kind", kind);
    if (record.isReading()) {
        value = std::dynamic_pointer_cast<Base>(blankOfKind(kind));
        record.require(value != nullptr, "is of an unknown kind");
    }
    const_cast<Base&>(*value).store(record, ages);
}

/// It checks nothing, as a forecaster's terms may be mere names.
void transfer(Record& record, Term& term);
/// Whether its lists are of one length.
bool isWhole(const Term& term);

// Each is defined beside its class, and listed in storable.cpp.
std::shared_ptr<Storable> blankLinearForecaster();
std::shared_ptr<Storable> blankFactorForecaster();
std::shared_ptr<Storable> blankShiftedForecaster();
std::shared_ptr<Storable> blankMixedForecaster();
std::shared_ptr<Storable> blankSurfaceForecaster();
std::shared_ptr<Storable> blankWalkForecaster();
std::shared_ptr<Storable> blankIndexForecaster();
std::shared_ptr<Storable> blankNetworkSimulator();
std::shared_ptr<Storable> blankBaggedSimulator();
std::shared_ptr<Storable> blankLogitLink();
std::shared_ptr<Storable> blankCompositionLink();
std::shared_ptr<Storable> blankMomentLink();
std::shared_ptr<Storable> blankStatePaths();

} // namespace graunt
