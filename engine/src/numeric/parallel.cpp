#include "numeric/parallel.h"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <thread>

namespace graunt {

void runInParallel(std::size_t count, int threads, const std::function<void(std::size_t)>& task) {
    if (count == 1) {
        task(0);
        return;
    }
    const int cores = static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
    tbb::task_arena arena(threads > 0 ? std::min(threads, cores) : tbb::task_arena::automatic);
    arena.execute([&] { tbb::parallel_for(std::size_t{0}, count, task); });
}

} // namespace graunt
