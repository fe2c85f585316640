#pragma once

#include "commands.h"

#include <graunt/error.h>
#include <graunt/graph.h>

// Computing and writing a node of a project, which the analyses' commands and `run` share.

namespace graunt::cli {

/// By Ctrl+C.
class Interrupted : public FitError {
public:
    using FitError::FitError;
};

/// Throws InputError for whatever is wrong with the node or upstream of it, and runs nothing.
void checkChain(const Graph& graph, int id);
/// Runs what is not current, from the data down to the node. Returns the notices that it printed.
Notices compute(Graph& graph, int id, const Arguments& arguments);
/// Prints the notices that are not among `told`, and writes the tables. It then throws FitError if
/// the result is partial, or counts as a failure.
void deliver(const Result& result, const Options& tableOptions, const Arguments& arguments,
             Notices told);

} // namespace graunt::cli
