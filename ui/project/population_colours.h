#pragma once

#include "figure/figure.h"

#include <graunt/graph.h>

#include <map>

// A population keeps its colour in every chart of a project.
namespace graunt::ui {

/// Gives a colour to each population that is charted beside another and has none yet. The clearest
/// colours thus go to the populations that are really compared.
void assignColours(Graph& project);

/// By the population's name.
using PopulationColours = std::map<QString, int>;
PopulationColours coloursIn(const Graph& project);

/// Where a project has more populations than colours, two of one chart still get different ones.
void applyColours(Figure& figure, const PopulationColours& colours);

} // namespace graunt::ui
