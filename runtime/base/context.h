// The context is the first argument of nearly every function. It owns all memory, holds the
// limits, and carries a failure from where it happens to the nearest zc_try.
#ifndef ZC_BASE_CONTEXT_H
#define ZC_BASE_CONTEXT_H

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The index that stands for "no such thing".
#define ZC_NONE UINT32_MAX

#define ZC_MIN(a, b) ((a) < (b) ? (a) : (b))
#define ZC_MAX(a, b) ((a) > (b) ? (a) : (b))
#define ZC_LENGTH(array) (sizeof(array) / sizeof((array)[0]))

typedef struct zc_context zc_context;

typedef enum zc_failure {
    ZC_NO_FAILURE,
    ZC_BAD_INPUT, // a wrong command, program or file, or a failed read or write
    ZC_OVER_LIMIT,
    ZC_OUT_OF_MEMORY,
    ZC_OUT_OF_TIME,
    ZC_INTERRUPTED,
    ZC_OUT_OF_STEPS, // a trial used up its allowance; never shown to users
} zc_failure;

// Where the work stands, for progress lines and for the message when a limit is reached.
typedef struct zc_progress {
    const char *stage;        // a static string, such as "frontier search"
    uint64_t done, total;     // total is 0 when unknown
    uint64_t states;          // at the current vnode
    uint32_t width;           // of the vtree; 0 until one is chosen
    char best[64], bound[64]; // of an objective: the best value found, and proved possible; or ""
} zc_progress;

typedef struct zc_settings {
    size_t max_memory;                      // bytes; 0 for no limit
    double timeout;                         // seconds from the context's creation; 0 for no limit
    unsigned threads;                       // 0 counts as 1
    const volatile sig_atomic_t *interrupt; // work fails with ZC_INTERRUPTED once this is not 0
    const _Atomic size_t *outside_bytes;    // held elsewhere, but under `max_memory`; may be NULL
    bool owns_process;                      // so that malloc may be tuned
    bool forbids_files;                     // to programs, by read, import, board and member
    void (*on_progress)(void *listener, const zc_progress *progress);
    void (*on_warning)(void *listener, const char *message);
    void *listener;
} zc_settings;

// Returns NULL when out of memory. `settings` may be NULL.
zc_context *zc_context_new(const zc_settings *settings);

// Frees the context and every block still allocated from it.
void zc_context_free(zc_context *ctx);

const zc_settings *zc_context_settings(const zc_context *ctx);

// Between pieces of work: takes other settings, and starts the clock and the progress afresh.
void zc_context_restart(zc_context *ctx, const zc_settings *settings);

// Between pieces of work: ends the context's threads, until they are next of use.
void zc_context_end_threads(zc_context *ctx);

// Runs `work`. If it fails, every block first allocated during it is freed, so an older object
// must not be left pointing at one.
zc_failure zc_try(zc_context *ctx, void (*work)(zc_context *ctx, void *argument), void *argument);

// As zc_try, but those blocks are freed if it succeeds too. An older block may grow, and stays.
zc_failure zc_try_and_discard(zc_context *ctx, void (*work)(zc_context *ctx, void *argument),
                              void *argument);

// As zc_try, for a trial: false if it fails with ZC_OUT_OF_STEPS. Other failures are passed on.
bool zc_within_allowance(zc_context *ctx, void (*work)(zc_context *ctx, void *argument),
                         void *argument);

// Leaves the innermost zc_try; aborts if there is none.
_Noreturn void zc_fail(zc_context *ctx, zc_failure failure, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// Passes the failure that zc_try just returned on to the next zc_try out.
_Noreturn void zc_fail_again(zc_context *ctx);

const char *zc_failure_message(const zc_context *ctx);

void zc_warn(zc_context *ctx, const char *format, ...) __attribute__((format(printf, 2, 3)));

// From some fixed moment, to a few milliseconds.
double zc_seconds_now(void);

// Fails if the time is up or the user has interrupted. It may read the clock.
void zc_poll(zc_context *ctx);

// For loops of small steps: polls at step 0, and now and then after it.
static inline void zc_poll_at(zc_context *ctx, size_t step) {
    if (step % 64 == 0)
        zc_poll(ctx);
}

// Starts a stage of `total` steps. `stage` must be a static string.
void zc_begin_stage(zc_context *ctx, const char *stage, uint64_t total);

// Reports progress within the stage, and polls.
void zc_advance(zc_context *ctx, uint64_t done, uint64_t states);

// An estimate says that the work will need 10^`digits` states, which cannot fit. Estimates can be
// far too high, so the user is warned only if zc_advance reports as many as `evidence`; 0 is never.
void zc_suspect_hopeless(zc_context *ctx, unsigned digits, uint64_t evidence);

void zc_set_width(zc_context *ctx, uint32_t width);

// Either may be NULL. One that is too long is left out, since its start would be another number.
void zc_set_standing(zc_context *ctx, const char *best, const char *bound);

const zc_progress *zc_context_progress(const zc_context *ctx);

#endif
