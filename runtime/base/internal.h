// What the files of the base share about a context.
#ifndef ZC_BASE_INTERNAL_H
#define ZC_BASE_INTERNAL_H

#include "runtime/base/context.h"
#include "runtime/base/pages.h"
#include "runtime/base/threads/thread_pool.h"

#include <pthread.h>
#include <setjmp.h>

typedef struct zc_block zc_block;

// A context and its workers share one heap.
typedef struct zc_heap {
    pthread_mutex_t lock;
    zc_block *newest;
    uint64_t next_serial;
    size_t used, peak;
    zc_malloc_heap malloc_heap;
} zc_heap;

struct zc_context {
    zc_settings settings;
    zc_heap *heap;
    zc_thread_pool *pool; // NULL until threads are first of use
    double deadline;
    zc_progress progress;
    uint64_t hopeless_evidence;
    unsigned hopeless_digits;
    jmp_buf *handler;
    zc_failure failure;
    char message[2048];
};

// Frees the blocks whose serial number is at least `serial`, newest first.
void zc_free_since(zc_context *ctx, uint64_t serial);

#endif
