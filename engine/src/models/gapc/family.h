#pragma once

#include "models/definition.h"

// The generalised age-period-cohort family (Villegas, Kaishev and Millossovich 2018).

namespace graunt {

ModelDefinition leeCarterModel();
ModelDefinition cbdModel();
ModelDefinition apcModel();
ModelDefinition renshawHabermanModel();
ModelDefinition m6Model();
ModelDefinition m7Model();
ModelDefinition platModel();

} // namespace graunt
