// The threads that help a context's own. They take part when they can, and the caller waits only
// for those that did. A barrier, as in OpenMP, waits for all, which on a busy machine makes two
// threads slower than one.
#ifndef ZC_THREADS_THREAD_POOL_H
#define ZC_THREADS_THREAD_POOL_H

typedef struct zc_thread_pool zc_thread_pool;

// Starts up to `size` threads. Returns NULL when out of memory.
zc_thread_pool *zc_thread_pool_new(unsigned size);

// Runs `work` here, and on the pool's threads that come in time. One that has finished it may come
// again.
void zc_thread_pool_run(zc_thread_pool *pool, void (*work)(void *argument), void *argument);

// `pool` may be NULL.
void zc_thread_pool_free(zc_thread_pool *pool);

#endif
