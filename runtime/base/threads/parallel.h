// Loops whose rounds run side by side.
#ifndef ZC_THREADS_PARALLEL_H
#define ZC_THREADS_PARALLEL_H

#include "runtime/base/context.h"

// `worker` is below the number of threads, and no two tasks run with the same one at once.
typedef void zc_task(zc_context *ctx, void *argument, size_t index, unsigned worker);

// Runs `task` for each index below `count`, in any order. A task may allocate, poll and fail with
// the context that it is given, but not call zc_try. A failure is passed on once all have stopped.
void zc_parallel_for(zc_context *ctx, size_t count, zc_task *task, void *argument);

// How many tasks should share a loop over so many entries, if each task has a cost of its own.
static inline size_t zc_share_count(const zc_context *ctx, size_t entries) {
    enum { MOST_SHARES = 8, SHARE_ENTRIES = 16384 };
    size_t threads = ZC_MIN(zc_context_settings(ctx)->threads, MOST_SHARES);
    return ZC_MIN(threads, entries / SHARE_ENTRIES + 1);
}

// As zc_parallel_for, but on this thread alone if all the tasks have few entries between them.
static inline void zc_parallel_for_entries(zc_context *ctx, size_t entries, size_t count,
                                           zc_task *task, void *argument) {
    if (zc_share_count(ctx, entries) > 1)
        zc_parallel_for(ctx, count, task, argument);
    else
        for (size_t index = 0; index < count; index++)
            task(ctx, argument, index, 0);
}

#endif
