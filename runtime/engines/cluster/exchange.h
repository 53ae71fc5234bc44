// How the processes that share a count, its ranks, talk to one another. cli/mpi/ has the one
// implementation. Every rank makes the same calls in the same order, from the thread that began the
// count. If one rank fails, the next call fails on all the others, with the same message.
//
// A NULL exchange stands for a process that is alone.
#ifndef ZC_CLUSTER_EXCHANGE_H
#define ZC_CLUSTER_EXCHANGE_H

#include "runtime/engines/shared/states/state_set.h"

typedef enum zc_reduction {
    ZC_GREATEST,
    ZC_SUM,
    ZC_SUM_BEFORE, // over the lower ranks
} zc_reduction;

typedef struct zc_exchange zc_exchange;

struct zc_exchange {
    unsigned rank, rank_count;

    // Replaces each value by the reduction of all ranks' values in that place.
    void (*reduce)(zc_context *ctx, zc_exchange *exchange, zc_reduction how, uint64_t *values,
                   size_t count);

    // Sends `parcels[r]` to each rank r, frees it, and puts in its place what that rank sent.
    void (*swap)(zc_context *ctx, zc_exchange *exchange, zc_words *parcels);

    // Fills the words, which are empty on all other ranks, with those of rank 0.
    void (*broadcast)(zc_context *ctx, zc_exchange *exchange, zc_words *words);
};

static inline unsigned zc_own_rank(const zc_exchange *exchange) {
    return exchange ? exchange->rank : 0;
}

static inline unsigned zc_rank_count(const zc_exchange *exchange) {
    return exchange ? exchange->rank_count : 1;
}

static inline void zc_reduce_values(zc_context *ctx, zc_exchange *exchange, zc_reduction how,
                                    uint64_t *values, size_t count) {
    if (exchange)
        exchange->reduce(ctx, exchange, how, values, count);
    else if (how == ZC_SUM_BEFORE)
        memset(values, 0, count * sizeof *values);
}

static inline uint64_t zc_over_ranks(zc_context *ctx, zc_exchange *exchange, zc_reduction how,
                                     uint64_t value) {
    zc_reduce_values(ctx, exchange, how, &value, 1);
    return value;
}

static inline void zc_await_ranks(zc_context *ctx, zc_exchange *exchange) {
    zc_over_ranks(ctx, exchange, ZC_SUM, 0);
}

static inline void zc_broadcast(zc_context *ctx, zc_exchange *exchange, zc_words *words) {
    if (exchange)
        exchange->broadcast(ctx, exchange, words);
}

#endif
