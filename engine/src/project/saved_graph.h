#pragma once

#include <graunt/project.h>

// Between a graph and a list of fits and comparisons. In the list, a fit and its forecast are one.

namespace graunt {

Graph graphOf(const SavedProject& project);
/// It leaves out the analyses that SavedChoices cannot describe.
SavedProject savedProjectOf(const Graph& graph);
bool isListedAnalysis(const Graph& graph, const Node& node);

/// The first holds only the values that differ from the defaults.
Options viewOptionsOf(const ViewChoice& view);
ViewChoice viewChoiceOf(const Options& view);

} // namespace graunt
