#pragma once

#include "models/definition.h"

namespace graunt {

ModelDefinition stateSpaceModel();

} // namespace graunt
