#include "runtime/base/parallel.h"

#include "runtime/base/internal.h"

#include <stdatomic.h>
#include <string.h>

typedef struct job {
    zc_task *task;
    void *argument;
    size_t count;
    atomic_size_t next_index;
    atomic_uint next_worker;
    atomic_bool failed;
} job;

static void run_tasks(zc_context *ctx, job *shared) {
    unsigned worker = shared->next_worker++;
    for (size_t i; !shared->failed && (i = shared->next_index++) < shared->count;)
        shared->task(ctx, shared->argument, i, worker);
}

// A jump must not leave its thread, so each worker catches failures in a context of its own.
static void work(zc_context *parent, zc_context *own, job *shared) {
    jmp_buf handler;
    own->handler = &handler;
    if (setjmp(handler) == 0) {
        run_tasks(own, shared);
    } else if (!atomic_exchange(&shared->failed, true)) {
        parent->failure = own->failure;
        memcpy(parent->message, own->message, sizeof parent->message);
    }
    own->handler = NULL;
}

void zc_parallel_for(zc_context *ctx, size_t count, zc_task *task, void *argument) {
    job shared = {.task = task, .argument = argument, .count = count};
    if (ctx->settings.threads == 1 || count <= 1) {
        run_tasks(ctx, &shared);
        return;
    }
#pragma omp parallel num_threads(ctx->settings.threads)
    {
        zc_context own = {.settings = ctx->settings, .heap = ctx->heap, .deadline = ctx->deadline};
        own.settings.threads = 1;
        own.settings.on_progress = NULL;
        work(ctx, &own, &shared);
    }
    if (shared.failed)
        zc_fail_again(ctx);
}
