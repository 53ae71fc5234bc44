// The property test: random programs against brute force. The environment may set
//   ZC_SEED     the first seed (default 1); each round takes the next
//   ZC_ROUNDS   how many rounds to play
//   ZC_MEDIUM   every how many seeds comes a problem of 30 to 60 items; 0 for never
//   ZC_MEMORY   the megabytes past which a compilation of such a problem is left out
// The first failure of each kind is shrunk, and printed with commands that repeat it.
#include "runtime/base/interner.h"
#include "tests/property/round.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { DEFAULT_ROUNDS = 270, DEFAULT_MEDIUM = 25, DEFAULT_MEGABYTES = 24 };
enum { MOST_SHRINKS = 1500, MEDIUM_SHRINKS = 100 };

// Far more than any round needs: it only turns an endless loop into a report.
enum { CPU_SECONDS = 300 };

static _Noreturn void give_up(const char *what) {
    perror(what);
    exit(EXIT_FAILURE);
}

static _Noreturn void be_the_round(record *shared, bool quiet) {
    if (quiet)
        close(STDERR_FILENO);
    setrlimit(RLIMIT_CPU, &(struct rlimit){CPU_SECONDS, CPU_SECONDS + 1});
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    zc_context *ctx = zc_context_new(NULL);
    if (zc_try(ctx, play_round, shared))
        fail(&(trial){.record = shared}, "a query fails", zc_failure_message(ctx));
    _Exit(EXIT_SUCCESS);
}

// Returns whether the round passed.
static bool play(record *shared, bool quiet) {
    shared->fault[0] = shared->detail[0] = shared->files[0] = shared->command[0] = '\0';
    (void)fflush(stdout);
    pid_t child = fork();
    if (child == 0)
        be_the_round(shared, quiet);
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0)
        give_up("fork");
    if (status != 0 && !shared->fault[0])
        (void)snprintf(shared->fault, sizeof shared->fault, "it crashes: %s",
                       WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "a sanitizer's report");
    for (tape *t = shared->tapes; t < shared->tapes + TAPE_COUNT; t++) {
        t->length = t->position;
        t->position = 0;
        t->replaying = true;
        while (t->length > 0 && t->choices[t->length - 1] == 0)
            t->length--;
    }
    return status == 0;
}

// Edit 0 zeroes a choice and edit 1 lowers it; the others cut out so many choices, less one.
static bool edit_tape(tape *t, uint32_t place, uint32_t edit) {
    uint32_t *choice = &t->choices[place];
    if (edit < 2) {
        bool changes = *choice > edit && (edit == 0 || *choice < MASK_BITS);
        *choice = edit == 0 ? 0 : *choice - 1;
        return changes;
    }
    uint32_t cut = edit - 1;
    if (place + cut > t->length)
        return false;
    t->length -= cut;
    memmove(choice, choice + cut, (t->length - place) * sizeof *choice);
    return true;
}

static bool is_no_longer(const record *a, const record *b) {
    return strlen(a->files) + strlen(a->command) <= strlen(b->files) + strlen(b->command);
}

// Keeps each edit that leaves the same kind of failure, until none does.
static void shrink(record *shared, record *best) {
    const uint32_t edits[] = {0, 9, 4, 3, 2, 1};
    int tries = best->medium ? MEDIUM_SHRINKS : MOST_SHRINKS;
    for (bool improved = true; improved;) {
        improved = false;
        for (size_t e = 0; e < ZC_LENGTH(edits); e++) {
            for (int t = TAPE_COUNT; t-- > 0;) {
                for (uint32_t place = 0; place < best->tapes[t].length && tries > 0; place++) {
                    *shared = *best;
                    if (!edit_tape(&shared->tapes[t], place, edits[e]))
                        continue;
                    tries--;
                    if (play(shared, true) || strcmp(shared->fault, best->fault) != 0 ||
                        !is_no_longer(shared, best))
                        continue;
                    *best = *shared;
                    improved = true;
                }
            }
        }
    }
}

static void report(zc_context *ctx, record *shared, zc_interner *kinds, uint64_t seed) {
    size_t known = kinds->keys.count;
    printf("ZC_SEED=%" PRIu64 " fails: %s\n", seed, shared->fault);
    if (zc_intern(ctx, kinds, shared->fault, strlen(shared->fault)) < known)
        return;
    record *best = zc_copy(ctx, shared, 1, sizeof *shared);
    shrink(shared, best);
    printf("%s%s\n# %s\n\n", best->files, best->command, best->detail);
}

static uint64_t setting(const char *name, uint64_t otherwise) {
    const char *text = getenv(name);
    return text ? strtoull(text, NULL, 10) : otherwise;
}

static char *enter_scratch_folder(zc_context *ctx) {
    const char *parent = getenv("TMPDIR");
    char *folder = zc_format(ctx, "%s/zc-property-XXXXXX", parent ? parent : "/tmp");
    if (!mkdtemp(folder) || chdir(folder) != 0)
        give_up(folder);
    return folder;
}

static void remove_scratch_folder(const char *folder) {
    const char *const files[] = {GRAPH_FILE, "0.zcd", "1.zcd", "saved.zcd"};
    for (size_t i = 0; i < ZC_LENGTH(files); i++)
        unlink(files[i]);
    rmdir(folder);
}

int main(void) {
    uint64_t first = setting("ZC_SEED", 1);
    uint64_t rounds = setting("ZC_ROUNDS", DEFAULT_ROUNDS);
    uint64_t medium = setting("ZC_MEDIUM", DEFAULT_MEDIUM);
    size_t memory = setting("ZC_MEMORY", DEFAULT_MEGABYTES) << 20;
    record *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    zc_context *ctx = zc_context_new(NULL);
    if (shared == MAP_FAILED || !ctx)
        give_up("memory");
    const char *folder = enter_scratch_folder(ctx);
    zc_interner kinds = {0};
    uint64_t failed = 0;
    uint64_t compiled = 0;
    uint64_t too_large = 0;
    for (uint64_t seed = first; seed < first + rounds; seed++) {
        *shared = (record){.medium = medium && seed % medium == 0, .medium_memory = memory};
        zc_random random = {seed};
        for (int t = 0; t < TAPE_COUNT; t++)
            shared->tapes[t].random.state = zc_random_word(&random);
        bool passed = play(shared, false);
        compiled += shared->compiled;
        too_large += shared->too_large;
        failed += !passed;
        if (!passed)
            report(ctx, shared, &kinds, seed);
    }
    printf("%" PRIu64 " of %" PRIu64 " rounds failed; %" PRIu64 " compilations ran, and %" PRIu64
           " were left out as too large\n",
           failed, rounds, compiled, too_large);
    remove_scratch_folder(folder);
    zc_context_free(ctx);
    return failed || !compiled ? EXIT_FAILURE : EXIT_SUCCESS;
}
