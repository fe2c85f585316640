#pragma once

#include "models/definition.h"

namespace graunt {

ModelDefinition surfaceModel();

} // namespace graunt
