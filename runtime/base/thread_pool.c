#include "runtime/base/thread_pool.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

// Work comes in quick bursts, and waking a thread takes longer than many a gap between them.
enum { YIELDS_BEFORE_SLEEP = 200 };

struct zc_thread_pool {
    pthread_mutex_t lock;
    pthread_cond_t posted, finished;
    void (*work)(void *argument); // NULL once it is too late to take part
    void *argument;
    atomic_uint postings, busy;
    bool stopping;
    unsigned size;
    pthread_t threads[];
};

static void *serve(void *argument) {
    zc_thread_pool *pool = argument;
    for (unsigned seen = 0;;) {
        for (int i = 0; i < YIELDS_BEFORE_SLEEP && pool->postings == seen; i++)
            sched_yield();
        pthread_mutex_lock(&pool->lock);
        while (pool->postings == seen)
            pthread_cond_wait(&pool->posted, &pool->lock);
        seen = pool->postings;
        bool stopping = pool->stopping;
        void (*work)(void *) = pool->work;
        pool->busy += work != NULL;
        pthread_mutex_unlock(&pool->lock);
        if (stopping)
            return NULL;
        if (!work)
            continue;
        work(pool->argument);
        pthread_mutex_lock(&pool->lock);
        pool->busy--;
        pthread_cond_signal(&pool->finished);
        pthread_mutex_unlock(&pool->lock);
    }
}

zc_thread_pool *zc_thread_pool_new(unsigned size) {
    zc_thread_pool *pool = calloc(1, sizeof *pool + size * sizeof(pthread_t));
    if (!pool)
        return NULL;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->posted, NULL);
    pthread_cond_init(&pool->finished, NULL);
    while (pool->size < size && pthread_create(&pool->threads[pool->size], NULL, serve, pool) == 0)
        pool->size++;
    return pool;
}

// With no work, it stops the threads.
static void post(zc_thread_pool *pool, void (*work)(void *), void *argument) {
    pthread_mutex_lock(&pool->lock);
    pool->work = work;
    pool->argument = argument;
    pool->stopping = !work;
    pool->postings++;
    pthread_cond_broadcast(&pool->posted);
    pthread_mutex_unlock(&pool->lock);
}

void zc_thread_pool_run(zc_thread_pool *pool, void (*work)(void *), void *argument) {
    post(pool, work, argument);
    work(argument);
    for (int i = 0; i < YIELDS_BEFORE_SLEEP && pool->busy; i++)
        sched_yield();
    pthread_mutex_lock(&pool->lock);
    pool->work = NULL;
    while (pool->busy)
        pthread_cond_wait(&pool->finished, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
}

void zc_thread_pool_free(zc_thread_pool *pool) {
    if (!pool)
        return;
    post(pool, NULL, NULL);
    for (unsigned i = 0; i < pool->size; i++)
        pthread_join(pool->threads[i], NULL);
    pthread_cond_destroy(&pool->posted);
    pthread_cond_destroy(&pool->finished);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}
