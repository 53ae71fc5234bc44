#include "runtime/base/threads/thread_pool.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

// Work comes in quick bursts, and waking a thread takes longer than many a gap between them. So a
// thread spins before it sleeps, and the lock is taken only for sleepers.
enum { YIELDS_BEFORE_SLEEP = 2000 };

typedef void pool_work(void *argument);

struct zc_thread_pool {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    _Atomic(pool_work *) work; // NULL once it is too late to take part
    void *argument;
    atomic_uint postings, busy, sleepers;
    atomic_bool stopping;
    unsigned size;
    pthread_t threads[];
};

static void await_change(zc_thread_pool *pool, const atomic_uint *number, unsigned from) {
    for (int i = 0; i < YIELDS_BEFORE_SLEEP; i++) {
        if (*number != from)
            return;
        sched_yield();
    }
    pthread_mutex_lock(&pool->lock);
    pool->sleepers++;
    while (*number == from)
        pthread_cond_wait(&pool->changed, &pool->lock);
    pool->sleepers--;
    pthread_mutex_unlock(&pool->lock);
}

static void wake_sleepers(zc_thread_pool *pool) {
    if (!pool->sleepers)
        return;
    // A sleeper holds the lock from its last look until it waits.
    pthread_mutex_lock(&pool->lock);
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_broadcast(&pool->changed);
}

static void *serve(void *argument) {
    zc_thread_pool *pool = argument;
    for (unsigned seen = 0;;) {
        await_change(pool, &pool->postings, seen);
        seen = pool->postings;
        if (pool->stopping)
            return NULL;
        pool->busy++;
        pool_work *work = pool->work;
        if (work)
            work(pool->argument);
        pool->busy--;
        wake_sleepers(pool);
    }
}

zc_thread_pool *zc_thread_pool_new(unsigned size) {
    zc_thread_pool *pool = calloc(1, sizeof *pool + size * sizeof(pthread_t));
    if (!pool)
        return NULL;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->changed, NULL);
    while (pool->size < size && pthread_create(&pool->threads[pool->size], NULL, serve, pool) == 0)
        pool->size++;
    return pool;
}

void zc_thread_pool_run(zc_thread_pool *pool, void (*work)(void *), void *argument) {
    pool->argument = argument;
    pool->work = work;
    pool->postings++;
    wake_sleepers(pool);
    work(argument);
    pool->work = NULL;
    for (unsigned busy = pool->busy; busy; busy = pool->busy)
        await_change(pool, &pool->busy, busy);
}

void zc_thread_pool_free(zc_thread_pool *pool) {
    if (!pool)
        return;
    pool->stopping = true;
    pool->postings++;
    wake_sleepers(pool);
    for (unsigned i = 0; i < pool->size; i++)
        pthread_join(pool->threads[i], NULL);
    pthread_cond_destroy(&pool->changed);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}
