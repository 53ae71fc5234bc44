#include "runtime/base/thread_pool.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

// Work comes in quick bursts, and waking a thread takes longer than many a gap between them.
enum { YIELDS_BEFORE_SLEEP = 200 };

struct zc_crew {
    pthread_mutex_t lock;
    pthread_cond_t posted, finished;
    void (*work)(void *argument); // NULL once it is too late to join in
    void *argument;
    atomic_uint postings, busy;
    bool dismissed;
    unsigned size;
    pthread_t threads[];
};

static void *serve(void *argument) {
    zc_crew *crew = argument;
    for (unsigned seen = 0;;) {
        for (int i = 0; i < YIELDS_BEFORE_SLEEP && crew->postings == seen; i++)
            sched_yield();
        pthread_mutex_lock(&crew->lock);
        while (crew->postings == seen)
            pthread_cond_wait(&crew->posted, &crew->lock);
        seen = crew->postings;
        bool dismissed = crew->dismissed;
        void (*work)(void *) = crew->work;
        crew->busy += work != NULL;
        pthread_mutex_unlock(&crew->lock);
        if (dismissed)
            return NULL;
        if (!work)
            continue;
        work(crew->argument);
        pthread_mutex_lock(&crew->lock);
        crew->busy--;
        pthread_cond_signal(&crew->finished);
        pthread_mutex_unlock(&crew->lock);
    }
}

zc_crew *zc_crew_new(unsigned size) {
    zc_crew *crew = calloc(1, sizeof *crew + size * sizeof(pthread_t));
    if (!crew)
        return NULL;
    pthread_mutex_init(&crew->lock, NULL);
    pthread_cond_init(&crew->posted, NULL);
    pthread_cond_init(&crew->finished, NULL);
    while (crew->size < size && pthread_create(&crew->threads[crew->size], NULL, serve, crew) == 0)
        crew->size++;
    return crew;
}

// With no work, it dismisses the crew.
static void post(zc_crew *crew, void (*work)(void *), void *argument) {
    pthread_mutex_lock(&crew->lock);
    crew->work = work;
    crew->argument = argument;
    crew->dismissed = !work;
    crew->postings++;
    pthread_cond_broadcast(&crew->posted);
    pthread_mutex_unlock(&crew->lock);
}

void zc_crew_run(zc_crew *crew, void (*work)(void *), void *argument) {
    post(crew, work, argument);
    work(argument);
    for (int i = 0; i < YIELDS_BEFORE_SLEEP && crew->busy; i++)
        sched_yield();
    pthread_mutex_lock(&crew->lock);
    crew->work = NULL;
    while (crew->busy)
        pthread_cond_wait(&crew->finished, &crew->lock);
    pthread_mutex_unlock(&crew->lock);
}

void zc_crew_free(zc_crew *crew) {
    if (!crew)
        return;
    post(crew, NULL, NULL);
    for (unsigned i = 0; i < crew->size; i++)
        pthread_join(crew->threads[i], NULL);
    pthread_cond_destroy(&crew->posted);
    pthread_cond_destroy(&crew->finished);
    pthread_mutex_destroy(&crew->lock);
    free(crew);
}
