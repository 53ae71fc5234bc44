// Loops whose rounds run side by side.
#ifndef ZC_BASE_PARALLEL_H
#define ZC_BASE_PARALLEL_H

#include "runtime/base/context.h"

// `worker` is below the number of threads, and no two tasks run with the same one at once.
typedef void zc_task(zc_context *ctx, void *argument, size_t index, unsigned worker);

// Runs `task` for each index below `count`, in any order. A task may allocate, poll and fail with
// the context that it is given, but not call zc_try. A failure is passed on once all have stopped.
void zc_parallel_for(zc_context *ctx, size_t count, zc_task *task, void *argument);

#endif
