// A small seeded generator (SplitMix64) for searches and tests, the same on every machine.
#ifndef ZC_BASE_RANDOM_H
#define ZC_BASE_RANDOM_H

#include <stdint.h>

typedef struct zc_random {
    uint64_t state; // any seed
} zc_random;

static inline uint64_t zc_random_word(zc_random *random) {
    uint64_t word = random->state += 0x9e3779b97f4a7c15;
    word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
    word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
    return word ^ (word >> 31);
}

// Nearly uniform: good for heuristics, not for sampling.
static inline uint32_t zc_random_below(zc_random *random, uint32_t bound) {
    return (uint32_t)(((zc_random_word(random) >> 32) * bound) >> 32);
}

// In [0, 1).
static inline double zc_random_unit(zc_random *random) {
    return (double)(zc_random_word(random) >> 11) * 0x1p-53;
}

#endif
