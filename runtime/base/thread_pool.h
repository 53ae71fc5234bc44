// The threads that help a context's own. They join in when they can, and the caller waits only for
// those that did. With OpenMP's barrier it would wait for all, and on a busy machine two threads
// were then slower than one.
#ifndef ZC_BASE_THREAD_POOL_H
#define ZC_BASE_THREAD_POOL_H

typedef struct zc_crew zc_crew;

// Starts up to `size` threads. Returns NULL when out of memory.
zc_crew *zc_crew_new(unsigned size);

// Runs `work` here, and at most once on each of the crew's threads.
void zc_crew_run(zc_crew *crew, void (*work)(void *argument), void *argument);

// `crew` may be NULL.
void zc_crew_free(zc_crew *crew);

#endif
