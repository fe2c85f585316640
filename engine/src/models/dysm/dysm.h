#pragma once

#include "models/definition.h"

namespace graunt {

ModelDefinition dysmModel();

} // namespace graunt
