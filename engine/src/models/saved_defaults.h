#pragma once

#include <graunt/model.h>

// A default may change from one release to the next, and a saved model must still mean the same.
// Defaults are listed with keys such as "plat:clip".

namespace graunt {

/// Adds the defaults of the model, and those of its members.
void addDefaultsOf(const ModelSpec& model, Options& defaults);

/// Spells out each option that the model or a member leaves to its default, where that default was
/// another in `saved`. An option that `saved` does not know gets its former value.
ModelSpec withSavedDefaults(ModelSpec model, const Options& saved);

} // namespace graunt
