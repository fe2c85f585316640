#pragma once

#include "models/definition.h"

namespace graunt {

ModelDefinition ensembleModel();

} // namespace graunt
