#pragma once

#include "models/definition.h"

namespace graunt {

ModelDefinition leeCarterModel();

} // namespace graunt
