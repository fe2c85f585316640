#include "numeric/parallel.h"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <thread>

namespace graunt {
namespace {

/// Marks its thread as being inside a parallel task.
class InTask {
public:
    InTask() { ++depth(); }
    ~InTask() { --depth(); }
    InTask(const InTask&) = delete;
    InTask& operator=(const InTask&) = delete;

    static bool now() { return depth() > 0; }

private:
    static int& depth() {
        thread_local int tasks = 0;
        return tasks;
    }
};

} // namespace

void runInParallel(std::size_t count, int threads, const std::function<void(std::size_t)>& task) {
    if (count == 1) {
        task(0);
        return;
    }
    const auto loop = [&] {
        // In a group of its own, a failure elsewhere cannot cut it short without an exception.
        tbb::task_group_context group(tbb::task_group_context::isolated);
        const auto marked = [&](std::size_t index) {
            const InTask mark;
            task(index);
        };
        tbb::parallel_for(std::size_t{0}, count, marked, group);
    };
    if (InTask::now()) {
        // While it waits, the thread may hold a lock that an outer task wants.
        tbb::this_task_arena::isolate(loop);
        return;
    }
    const int cores = static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
    tbb::task_arena(threads > 0 ? std::min(threads, cores) : tbb::task_arena::automatic)
        .execute(loop);
}

} // namespace graunt
