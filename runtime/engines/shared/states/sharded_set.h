// Gathers the distinct states at one node (Iwashita and Minato, section 3.3).
//
// Tasks produce candidates and sort them into shards by hash. Each shard is then owned by one
// thread, and is small enough to stay in its cache. A shard reads the tasks in order, so the
// numbering of the states never depends on the threads.
#ifndef ZC_STATES_SHARDED_SET_H
#define ZC_STATES_SHARDED_SET_H

#include "runtime/engines/shared/states/batch_buffer.h"

enum { ZC_SHARD_LIMIT = 256 };

typedef struct zc_sharded_set zc_sharded_set;
typedef struct zc_outbox zc_outbox;

// Candidates that have reached their shard. Each is a state followed by its tag.
typedef struct zc_arrivals {
    uint32_t shard, shard_bits;
    uint32_t shard_size; // how many states the shard holds now
    size_t count, stride;
    const zc_word *records;
    const uint32_t *places; // each one's number within the shard
} zc_arrivals;

typedef void zc_producer(zc_context *ctx, void *engine, size_t task, unsigned worker,
                         zc_outbox *outbox);
typedef void zc_consumer(zc_context *ctx, void *engine, const zc_arrivals *arrivals);

typedef struct zc_fill {
    void *engine;
    zc_producer *produce;
    zc_consumer *consume;
    size_t task_count;
    size_t expected; // about how many distinct states there will be
    bool in_order;   // one thread and one shard, so states are numbered as they are sent
} zc_fill;

// Where `stride` exceeds `key_words`, equal states keep the least value of the word between.
zc_sharded_set *zc_sharded_set_new(zc_context *ctx, size_t key_words, size_t stride);
void zc_sharded_set_free(zc_context *ctx, zc_sharded_set *sharded);

// Empties the sharded set, and runs the tasks.
void zc_sharded_set_fill(zc_context *ctx, zc_sharded_set *sharded, const zc_fill *fill);

// Sends every state of the buffer, whatever its fate.
void zc_send(zc_context *ctx, zc_outbox *outbox, const zc_batch_buffer *buffer);

// How a filled sharded set numbers its states: shard by shard.
typedef struct zc_numbering {
    uint32_t shard_bits;
    uint32_t starts[ZC_SHARD_LIMIT + 1];
} zc_numbering;

const zc_numbering *zc_sharded_set_numbering(const zc_sharded_set *sharded);

// A copy of the states, in that order.
zc_states zc_sharded_set_states(zc_context *ctx, const zc_sharded_set *sharded);

static inline zc_tag zc_arrival_tag(const zc_arrivals *arrivals, size_t i) {
    return (zc_tag){.word = arrivals->records[(i + 1) * (arrivals->stride + 1) - 1]};
}

// A ticket names a state before the sizes of the shards are known.
static inline uint32_t zc_arrival_ticket(const zc_arrivals *arrivals, size_t i) {
    return arrivals->places[i] << arrivals->shard_bits | arrivals->shard;
}

static inline uint32_t zc_redeem(const zc_numbering *numbering, uint32_t ticket) {
    return numbering->starts[ticket & ((1U << numbering->shard_bits) - 1)] +
           (ticket >> numbering->shard_bits);
}

// A consumer that writes each ticket to its tag's destination.
zc_consumer zc_deliver_tickets;

// How many of `count` sources one task should take.
static inline size_t zc_task_size(size_t count) {
    return ZC_MAX(4096, count / 256);
}

#endif
