#include "runtime/base/internal.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

double zc_seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

zc_context *zc_context_new(const zc_settings *settings) {
    zc_context *ctx = calloc(1, sizeof *ctx);
    zc_heap *heap = calloc(1, sizeof *heap);
    if (!ctx || !heap) {
        free(ctx);
        free(heap);
        return NULL;
    }
    pthread_mutex_init(&heap->lock, NULL);
    ctx->heap = heap;
    zc_context_restart(ctx, settings ? settings : &(zc_settings){0});
    return ctx;
}

void zc_context_restart(zc_context *ctx, const zc_settings *settings) {
    ctx->settings = *settings;
    ctx->settings.threads = ZC_MAX(settings->threads, 1);
    ctx->deadline = zc_seconds_now() + settings->timeout;
    ctx->progress = (zc_progress){.stage = "start-up"};
}

void zc_context_end_threads(zc_context *ctx) {
    zc_thread_pool_free(ctx->pool);
    ctx->pool = NULL;
}

void zc_context_free(zc_context *ctx) {
    if (!ctx)
        return;
    zc_thread_pool_free(ctx->pool);
    zc_free_since(ctx, 0);
    pthread_mutex_destroy(&ctx->heap->lock);
    free(ctx->heap);
    free(ctx);
}

const zc_settings *zc_context_settings(const zc_context *ctx) {
    return &ctx->settings;
}

zc_failure zc_try(zc_context *ctx, void (*work)(zc_context *, void *), void *argument) {
    jmp_buf handler;
    jmp_buf *const outer = ctx->handler;
    const uint64_t first_serial = ctx->heap->next_serial;
    ctx->handler = &handler;
    if (setjmp(handler) == 0) {
        work(ctx, argument);
        ctx->failure = ZC_NO_FAILURE;
    } else {
        zc_free_since(ctx, first_serial);
    }
    ctx->handler = outer;
    return ctx->failure;
}

zc_failure zc_try_and_discard(zc_context *ctx, void (*work)(zc_context *, void *), void *argument) {
    const uint64_t first_serial = ctx->heap->next_serial;
    const zc_failure failure = zc_try(ctx, work, argument);
    zc_free_since(ctx, first_serial);
    return failure;
}

bool zc_within_allowance(zc_context *ctx, void (*work)(zc_context *, void *), void *argument) {
    zc_failure failure = zc_try(ctx, work, argument);
    if (failure && failure != ZC_OUT_OF_STEPS)
        zc_fail_again(ctx);
    return !failure;
}

void zc_fail(zc_context *ctx, zc_failure failure, const char *format, ...) {
    // The arguments may include the previous message.
    char message[sizeof ctx->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    snprintf(ctx->message, sizeof ctx->message, "%s", message);
    ctx->failure = failure;
    zc_fail_again(ctx);
}

void zc_fail_again(zc_context *ctx) {
    if (!ctx->handler)
        abort();
    longjmp(*ctx->handler, 1);
}

const char *zc_failure_message(const zc_context *ctx) {
    return ctx->message;
}

void zc_warn(zc_context *ctx, const char *format, ...) {
    if (!ctx->settings.on_warning)
        return;
    char message[sizeof ctx->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    ctx->settings.on_warning(ctx->settings.listener, message);
}

void zc_poll(zc_context *ctx) {
    if (ctx->settings.interrupt && *ctx->settings.interrupt)
        zc_fail(ctx, ZC_INTERRUPTED, "interrupted");
    if (ctx->settings.timeout > 0 && zc_seconds_now() > ctx->deadline)
        zc_fail(ctx, ZC_OUT_OF_TIME, "the time limit of %g s was reached", ctx->settings.timeout);
}

void zc_begin_stage(zc_context *ctx, const char *stage, uint64_t total) {
    ctx->progress.stage = stage;
    ctx->progress.total = total;
    zc_advance(ctx, 0, 0);
}

void zc_advance(zc_context *ctx, uint64_t done, uint64_t states) {
    ctx->progress.done = done;
    ctx->progress.states = states;
    if (ctx->hopeless_evidence && states >= ctx->hopeless_evidence) {
        ctx->hopeless_evidence = 0;
        zc_warn(ctx,
                "this may be hopeless: the vtree has width %u, and unless the constraints prune "
                "well, one vnode will have about 10^%u states",
                ctx->progress.width, ctx->hopeless_digits);
    }
    if (ctx->settings.on_progress)
        ctx->settings.on_progress(ctx->settings.listener, &ctx->progress);
    zc_poll(ctx);
}

void zc_suspect_hopeless(zc_context *ctx, unsigned digits, uint64_t evidence) {
    ctx->hopeless_digits = digits;
    ctx->hopeless_evidence = evidence;
}

void zc_set_width(zc_context *ctx, uint32_t width) {
    ctx->progress.width = width;
}

static void keep_number(char *room, size_t size, const char *number) {
    const size_t length = number && strlen(number) < size ? strlen(number) : 0;
    memcpy(room, length ? number : "", length + 1);
}

void zc_set_standing(zc_context *ctx, const char *best, const char *bound) {
    keep_number(ctx->progress.best, sizeof ctx->progress.best, best);
    keep_number(ctx->progress.bound, sizeof ctx->progress.bound, bound);
}

const zc_progress *zc_context_progress(const zc_context *ctx) {
    return &ctx->progress;
}
