#pragma once

#include <cstddef>
#include <functional>

namespace graunt {

/// Runs the tasks from 0 to count - 1 on at most `threads` cores; on all of them if that is 0.
/// A call from within a task shares the cores of the outer call.
void runInParallel(std::size_t count, int threads, const std::function<void(std::size_t)>& task);

} // namespace graunt
