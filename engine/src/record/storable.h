#pragma once

#include "record/record.h"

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

/// Makes a blank one, to read into.
using BlankMaker = std::shared_ptr<Storable> (*)();

template <typename Kind>
std::shared_ptr<Storable> blank() {
    return std::make_shared<Kind>();
}

/// It is never null.
template <typename Base>
void transferStorable(Record record, std::shared_ptr<const Base>& value, int ages) {
    std::string kind(record.isReading() ? "" : value->kind());
    record("kind", kind);
    if (record.isReading()) {
        value = std::dynamic_pointer_cast<Base>(record.storage().blankOfKind(kind));
        record.require(value != nullptr, "is of an unknown kind");
    }
    const_cast<Base&>(*value).store(record, ages);
}

/// It checks nothing, as a forecaster's terms may be mere names.
void transfer(Record& record, Term& term);
/// Whether its lists are of one length.
bool isWhole(const Term& term);

} // namespace graunt
