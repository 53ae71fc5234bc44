// Every random choice of a round is kept on a tape, and 0 is always the simplest choice. So a
// failure is shrunk by editing its tapes and playing them again.
#ifndef ZC_TESTS_PROPERTY_CHOICES_H
#define ZC_TESTS_PROPERTY_CHOICES_H

#include "runtime/base/context.h"
#include "runtime/base/random.h"

enum { TAPE_ROOM = 4096 };

typedef struct tape {
    zc_random random;
    bool replaying; // past `length` come zeros
    uint32_t length, position;
    uint32_t choices[TAPE_ROOM];
} tape;

// An edit to one tape leaves the others in step.
enum { GRAPH_TAPE, PROGRAM_TAPE, OPTIONS_TAPE, TAPE_COUNT };

static inline uint32_t choose(tape *t, uint32_t bound) {
    if (t->position == TAPE_ROOM)
        return 0;
    uint32_t *choice = &t->choices[t->position++];
    if (t->position > t->length)
        *choice = t->replaying ? 0 : zc_random_below(&t->random, bound);
    *choice %= bound;
    return *choice;
}

static inline bool one_in(tape *t, uint32_t times) {
    return choose(t, times) == times - 1;
}

#endif
