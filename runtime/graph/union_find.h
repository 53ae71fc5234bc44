// Disjoint sets of the numbers below a count. Each set is named by one of them, its leader.
#ifndef ZC_GRAPH_UNION_FIND_H
#define ZC_GRAPH_UNION_FIND_H

#include "runtime/base/memory.h"

// A new array in which each number is a set by itself.
static inline uint32_t *zc_singletons(zc_context *ctx, uint32_t count) {
    uint32_t *leaders = ZC_NEW(ctx, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        leaders[i] = i;
    return leaders;
}

static inline uint32_t zc_find_leader(uint32_t *leaders, uint32_t member) {
    while (leaders[member] != member)
        member = leaders[member] = leaders[leaders[member]];
    return member;
}

// False if the two were in one set already.
static inline bool zc_join_sets(uint32_t *leaders, uint32_t a, uint32_t b) {
    a = zc_find_leader(leaders, a);
    b = zc_find_leader(leaders, b);
    leaders[a] = b;
    return a != b;
}

#endif
