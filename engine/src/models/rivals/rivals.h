#pragma once

#include "models/definition.h"

// The established models that work on log rates or on the distribution of ages at death, and so
// can use rates alone.

namespace graunt {

ModelDefinition randomWalkModel();
ModelDefinition leeCarterSvdModel();
ModelDefinition liLeeModel();
ModelDefinition hyndmanUllahModel();
ModelDefinition oeppenModel();
ModelDefinition maxEntropyModel();

} // namespace graunt
