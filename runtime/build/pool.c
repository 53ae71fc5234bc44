#include "runtime/build/pool.h"

#include "runtime/base/parallel.h"

enum {
    ROUND_TASKS = 64,    // whose candidates are held at once
    SHARD_STATES = 4096, // aimed at, while there are shards to spare
    CHUNK = 256,         // candidates looked up together
    CACHED_SLOTS = 1 << 16,
};

typedef ZC_ARRAY(zc_word) words;

typedef struct shard {
    _Alignas(16) words states; // `count` is in states
    uint32_t *slots;           // a state's number plus 1; 0 when free
    size_t slot_count, slot_capacity;
    char own_cache_line[80];
} shard;

struct zc_outbox {
    const zc_pool *pool;
    words *boxes; // by shard
    size_t box_count;
};

struct zc_pool {
    size_t key_words, stride;
    ZC_ARRAY(shard) shards;
    zc_outbox outboxes[ROUND_TASKS];
    zc_numbering numbering;
    const zc_fill *fill;
    size_t first_task, round_tasks;
};

zc_pool *zc_pool_new(zc_context *ctx, size_t key_words, size_t stride) {
    zc_pool *pool = ZC_NEW(ctx, zc_pool, 1);
    pool->key_words = key_words;
    pool->stride = stride;
    return pool;
}

void zc_pool_free(zc_context *ctx, zc_pool *pool) {
    for (size_t s = 0; s < pool->shards.count; s++) {
        zc_free(ctx, pool->shards.data[s].states.data);
        zc_free(ctx, pool->shards.data[s].slots);
    }
    for (size_t t = 0; t < ROUND_TASKS; t++) {
        for (size_t s = 0; s < pool->outboxes[t].box_count; s++)
            zc_free(ctx, pool->outboxes[t].boxes[s].data);
        zc_free(ctx, pool->outboxes[t].boxes);
    }
    zc_free(ctx, pool->shards.data);
    zc_free(ctx, pool);
}

// The top byte picks the shard, and the low bits the slot.
ZC_KERNEL uint64_t hash_key(const zc_word *state, size_t key_words) {
    uint64_t hash = 0x243f6a8885a308d3;
#pragma GCC unroll 4
    for (size_t i = 0; i < key_words; i++) {
        __uint128_t product = (__uint128_t)(hash ^ state[i]) * 0x9e3779b97f4a7c15;
        hash = (uint64_t)product ^ (uint64_t)(product >> 64);
    }
    return hash;
}

ZC_KERNEL void send(zc_context *ctx, zc_outbox *outbox, const zc_tray *tray, bool has_cost,
                    size_t key_words) {
    const size_t stride = key_words + has_cost;
    const uint32_t spare_bits = 8 - outbox->pool->numbering.shard_bits;
    const size_t count = tray->count;
    const zc_word *state = tray->states;
    words *boxes = outbox->boxes;
    for (size_t i = 0; i < count; i++, state += stride) {
        words *box = &boxes[hash_key(state, key_words) >> 56 >> spare_bits];
        size_t used = box->count;
        if (used + stride + 1 > box->capacity)
            ZC_RESERVE(ctx, *box, used + 16 * (stride + 1));
        zc_word *record = box->data + used;
        box->count = used + stride + 1;
        zc_copy_words(record, state, stride);
        record[stride] = tray->tags[i].word;
    }
}

void zc_send(zc_context *ctx, zc_outbox *outbox, const zc_tray *tray) {
    const zc_pool *pool = outbox->pool;
    if (pool->stride > pool->key_words)
        ZC_UNROLLED(pool->key_words, send, ctx, outbox, tray, true);
    else
        ZC_UNROLLED(pool->key_words, send, ctx, outbox, tray, false);
}

static void size_slots(zc_context *ctx, const zc_pool *pool, shard *own, size_t states) {
    size_t slot_count = 8;
    while (slot_count < 3 * states)
        slot_count *= 2;
    if (slot_count > own->slot_capacity) {
        zc_free(ctx, own->slots);
        own->slots = ZC_NEW_UNSET(ctx, uint32_t, slot_count);
        own->slot_capacity = slot_count;
    }
    own->slot_count = slot_count;
    memset(own->slots, 0, slot_count * sizeof *own->slots);
    for (uint32_t number = 0; number < own->states.count; number++) {
        size_t i = hash_key(own->states.data + number * pool->stride, pool->key_words);
        while (own->slots[i & (slot_count - 1)])
            i++;
        own->slots[i & (slot_count - 1)] = number + 1;
    }
}

static void make_room(zc_context *ctx, const zc_pool *pool, shard *own, size_t arriving) {
    size_t most = own->states.count + arriving;
    if (most >= (UINT32_MAX >> pool->numbering.shard_bits))
        zc_fail(ctx, ZC_OVER_LIMIT, "the states at one vnode passed the limit of 2^32");
    if (2 * most > own->slot_count)
        size_slots(ctx, pool, own,
                   ZC_MAX(most, pool->fill->expected >> pool->numbering.shard_bits));
    ZC_RESERVE(ctx, own->states, most * pool->stride);
}

ZC_KERNEL bool same_key(const zc_word *a, const zc_word *b, size_t key_words) {
    zc_word difference = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < key_words; i++)
        difference |= a[i] ^ b[i];
    return !difference;
}

// Whether a candidate is new is a coin toss, so there is no branch on it: each is written behind
// the last state, where a free slot then finds it.
ZC_KERNEL void look_up(shard *own, const zc_word *records, size_t count, uint32_t *places,
                       bool has_cost, size_t key_words) {
    const size_t stride = key_words + has_cost;
    const size_t mask = own->slot_count - 1;
    uint32_t *slots = own->slots;
    zc_word *states = own->states.data;
    uint32_t size = (uint32_t)own->states.count;
    for (size_t i = 0; i < count; i++) {
        places[i] = (uint32_t)(hash_key(records + i * (stride + 1), key_words) & mask);
        __builtin_prefetch(&slots[places[i]]);
    }
    for (size_t i = 0; mask >= CACHED_SLOTS && i < count; i++)
        __builtin_prefetch(states + (slots[places[i]] - (slots[places[i]] != 0)) * stride);
    for (size_t i = 0; i < count; i++, records += stride + 1) {
        zc_copy_words(states + size * stride, records, stride);
        for (size_t slot = places[i];; slot = (slot + 1) & mask) {
            uint32_t place = ZC_MIN(slots[slot] - 1, size);
            zc_word *state = states + place * stride;
            if (__builtin_expect(!same_key(state, records, key_words), 0))
                continue;
            if (has_cost)
                state[key_words] = ZC_MIN(state[key_words], records[key_words]);
            slots[slot] = place + 1;
            size += place == size;
            places[i] = place;
            break;
        }
    }
    own->states.count = size;
}

static void run_producer(zc_context *ctx, void *argument, size_t index, unsigned worker) {
    zc_pool *pool = argument;
    zc_outbox *outbox = &pool->outboxes[index];
    size_t shard_count = (size_t)1 << pool->numbering.shard_bits;
    if (outbox->box_count < shard_count) {
        outbox->pool = pool;
        outbox->boxes = zc_resize(ctx, outbox->boxes, shard_count, sizeof(words));
        while (outbox->box_count < shard_count)
            outbox->boxes[outbox->box_count++] = (words){0};
    }
    pool->fill->produce(ctx, pool->fill->builder, pool->first_task + index, worker, outbox);
    zc_poll(ctx);
}

static void run_shard(zc_context *ctx, void *argument, size_t index, unsigned worker) {
    (void)worker;
    zc_pool *pool = argument;
    shard *own = &pool->shards.data[index];
    uint32_t places[CHUNK];
    zc_arrivals arrivals = {.shard = (uint32_t)index,
                            .shard_bits = pool->numbering.shard_bits,
                            .stride = pool->stride,
                            .places = places};
    for (size_t task = 0; task < pool->round_tasks; task++) {
        words *box = &pool->outboxes[task].boxes[index];
        size_t total = box->count / (pool->stride + 1);
        for (size_t done = 0; done < total; done += CHUNK) {
            const zc_word *records = arrivals.records = box->data + done * (pool->stride + 1);
            arrivals.count = ZC_MIN(total - done, CHUNK);
            make_room(ctx, pool, own, arrivals.count);
            if (pool->stride > pool->key_words)
                ZC_UNROLLED(pool->key_words, look_up, own, records, arrivals.count, places, true);
            else
                ZC_UNROLLED(pool->key_words, look_up, own, records, arrivals.count, places, false);
            arrivals.shard_size = (uint32_t)own->states.count;
            pool->fill->consume(ctx, pool->fill->builder, &arrivals);
        }
        box->count = 0;
    }
}

void zc_pool_fill(zc_context *ctx, zc_pool *pool, const zc_fill *fill) {
    uint32_t bits = 0;
    while (!fill->in_order && 1 << bits < ZC_SHARD_LIMIT &&
           (fill->expected >> bits > SHARD_STATES || (bits < 3 && fill->task_count >> bits > 1)))
        bits++;
    size_t shard_count = (size_t)1 << bits;
    pool->fill = fill;
    pool->numbering.shard_bits = bits;
    while (pool->shards.count < shard_count)
        ZC_PUSH(ctx, pool->shards, (shard){0});
    for (size_t s = 0; s < shard_count; s++)
        pool->shards.data[s].states.count = pool->shards.data[s].slot_count = 0;

    for (size_t task = 0; task < fill->task_count; task += pool->round_tasks) {
        pool->first_task = task;
        pool->round_tasks = fill->in_order ? 1 : ZC_MIN(fill->task_count - task, ROUND_TASKS);
        zc_parallel_for(ctx, pool->round_tasks, run_producer, pool);
        zc_parallel_for(ctx, shard_count, run_shard, pool);
    }
    uint32_t *starts = pool->numbering.starts;
    for (size_t s = 0; s < shard_count; s++)
        starts[s + 1] = starts[s] + (uint32_t)pool->shards.data[s].states.count;
}

const zc_numbering *zc_pool_numbering(const zc_pool *pool) {
    return &pool->numbering;
}

typedef struct gathering {
    const zc_pool *pool;
    zc_word *words;
} gathering;

static void gather_shard(zc_context *ctx, void *argument, size_t index, unsigned worker) {
    (void)ctx;
    (void)worker;
    const gathering *all = argument;
    const words *states = &all->pool->shards.data[index].states;
    if (states->count)
        memcpy(all->words + all->pool->numbering.starts[index] * all->pool->stride, states->data,
               states->count * all->pool->stride * sizeof(zc_word));
}

zc_states zc_pool_states(zc_context *ctx, const zc_pool *pool) {
    size_t shard_count = (size_t)1 << pool->numbering.shard_bits;
    uint32_t count = pool->numbering.starts[shard_count];
    gathering all = {pool, ZC_NEW_UNSET(ctx, zc_word, count * pool->stride)};
    zc_parallel_for(ctx, shard_count, gather_shard, &all);
    return (zc_states){all.words, count};
}

void zc_deliver_tickets(zc_context *ctx, void *builder, const zc_arrivals *arrivals) {
    (void)ctx;
    (void)builder;
    for (size_t i = 0; i < arrivals->count; i++)
        *zc_arrival_tag(arrivals, i).destination = zc_arrival_ticket(arrivals, i);
}
