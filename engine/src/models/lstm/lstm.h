#pragma once

#include "models/definition.h"

namespace graunt {

ModelDefinition lstmModel();
ModelDefinition baggedLstmModel();

} // namespace graunt
