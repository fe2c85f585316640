#pragma once

#include "project/stored_document.h"
#include "record/record.h"

#include <graunt/graph.h>

namespace graunt {

/// The nodes go in `head`. Their results, and all that those were made from, go in `results`.
/// `finishReading` runs the storage's pending work.
void transferGraph(Record head, Record results, Graph& graph,
                   const std::function<void()>& finishReading);

} // namespace graunt
