#pragma once

#include <graunt/data.h>

#include <string>
#include <vector>

namespace graunt {

/// The series without the ages and years at its edges that have no weight at all, and a warning
/// for each kind of gap. The series must have some weight.
Series withoutEmptyEdges(const Series& series, std::vector<std::string>& warnings);

} // namespace graunt
