#include "runtime/base/threads/parallel.h"

#include "runtime/base/internal.h"

#include <stdatomic.h>
#include <string.h>

typedef struct job {
    zc_context *parent;
    zc_task *task;
    void *argument;
    size_t count;
    atomic_size_t next_index;
    atomic_uint next_worker;
    atomic_bool failed;
} job;

static void run_tasks(zc_context *ctx, job *shared) {
    unsigned worker = shared->next_worker++;
    while (!shared->failed) {
        size_t index = shared->next_index++;
        if (index >= shared->count)
            return;
        shared->task(ctx, shared->argument, index, worker);
    }
}

static void catch_failure(zc_context *own, job *shared) {
    jmp_buf handler;
    own->handler = &handler;
    if (setjmp(handler) == 0) {
        run_tasks(own, shared);
    } else if (!atomic_exchange(&shared->failed, true)) {
        shared->parent->failure = own->failure;
        memcpy(shared->parent->message, own->message, sizeof own->message);
    }
    own->handler = NULL;
}

// A jump must not leave its thread, so each worker catches failures in a context of its own.
static void work(void *argument) {
    job *shared = argument;
    const zc_context *parent = shared->parent;
    zc_context own = {
        .settings = parent->settings, .heap = parent->heap, .deadline = parent->deadline};
    own.settings.threads = 1;
    own.settings.on_progress = NULL;
    catch_failure(&own, shared);
}

void zc_parallel_for(zc_context *ctx, size_t count, zc_task *task, void *argument) {
    job shared = {.parent = ctx, .task = task, .argument = argument, .count = count};
    if (ctx->settings.threads > 1 && count > 1 && !ctx->pool)
        ctx->pool = zc_thread_pool_new(ctx->settings.threads - 1);
    if (ctx->pool && count > 1)
        zc_thread_pool_run(ctx->pool, work, &shared);
    else
        run_tasks(ctx, &shared);
    if (shared.failed)
        zc_fail_again(ctx);
}
