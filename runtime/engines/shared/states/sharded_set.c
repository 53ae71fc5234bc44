#include "runtime/engines/shared/states/sharded_set.h"

#include "runtime/base/parallel.h"
#include "runtime/engines/shared/states/state_set.h"

enum {
    ROUND_TASKS = 64,    // whose candidates are held at once
    SHARD_STATES = 4096, // aimed at, while there are shards to spare
    CHUNK = 256,         // candidates looked up together
};

typedef struct shard {
    zc_state_set set;
    char own_cache_line[56];
} shard;

struct zc_outbox {
    const zc_pool *pool;
    zc_words *boxes; // by shard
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
    for (size_t s = 0; s < pool->shards.count; s++)
        zc_state_set_free(ctx, &pool->shards.data[s].set);
    for (size_t t = 0; t < ROUND_TASKS; t++) {
        for (size_t s = 0; s < pool->outboxes[t].box_count; s++)
            zc_free(ctx, pool->outboxes[t].boxes[s].data);
        zc_free(ctx, pool->outboxes[t].boxes);
    }
    zc_free(ctx, pool->shards.data);
    zc_free(ctx, pool);
}

ZC_KERNEL void send(zc_context *ctx, zc_outbox *outbox, const zc_tray *tray, bool has_cost,
                    size_t key_words) {
    const size_t stride = key_words + has_cost;
    const uint32_t shard_bits = outbox->pool->numbering.shard_bits;
    const size_t count = tray->count;
    const zc_word *state = tray->states;
    zc_words *boxes = outbox->boxes;
    for (size_t i = 0; i < count; i++, state += stride) {
        zc_words *box = &boxes[zc_shard_of(state, key_words, shard_bits)];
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

static void run_producer(zc_context *ctx, void *argument, size_t index, unsigned worker) {
    zc_pool *pool = argument;
    zc_outbox *outbox = &pool->outboxes[index];
    size_t shard_count = (size_t)1 << pool->numbering.shard_bits;
    if (outbox->box_count < shard_count) {
        outbox->pool = pool;
        outbox->boxes = zc_resize(ctx, outbox->boxes, shard_count, sizeof(zc_words));
        while (outbox->box_count < shard_count)
            outbox->boxes[outbox->box_count++] = (zc_words){0};
    }
    pool->fill->produce(ctx, pool->fill->builder, pool->first_task + index, worker, outbox);
    zc_poll(ctx);
}

static void run_shard(zc_context *ctx, void *argument, size_t index, unsigned worker) {
    (void)worker;
    zc_pool *pool = argument;
    zc_state_set *own = &pool->shards.data[index].set;
    uint32_t places[CHUNK];
    zc_arrivals arrivals = {.shard = (uint32_t)index,
                            .shard_bits = pool->numbering.shard_bits,
                            .stride = pool->stride,
                            .places = places};
    for (size_t task = 0; task < pool->round_tasks; task++) {
        zc_words *box = &pool->outboxes[task].boxes[index];
        size_t total = box->count / (pool->stride + 1);
        for (size_t done = 0; done < total; done += CHUNK) {
            const zc_word *records = arrivals.records = box->data + done * (pool->stride + 1);
            arrivals.count = ZC_MIN(total - done, CHUNK);
            zc_state_set_enter(ctx, own, records, pool->stride + 1, arrivals.count, places);
            if (own->states.count >= UINT32_MAX >> arrivals.shard_bits)
                zc_fail(ctx, ZC_OVER_LIMIT, "the states at one vnode passed the limit of 2^32");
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
        ZC_PUSH(ctx, pool->shards,
                (shard){.set = {.key_words = pool->key_words, .stride = pool->stride}});
    for (size_t s = 0; s < shard_count; s++)
        zc_state_set_clear(&pool->shards.data[s].set, fill->expected >> bits);

    for (size_t task = 0; task < fill->task_count; task += pool->round_tasks) {
        pool->first_task = task;
        pool->round_tasks = fill->in_order ? 1 : ZC_MIN(fill->task_count - task, ROUND_TASKS);
        zc_parallel_for(ctx, pool->round_tasks, run_producer, pool);
        zc_parallel_for(ctx, shard_count, run_shard, pool);
    }
    uint32_t *starts = pool->numbering.starts;
    for (size_t s = 0; s < shard_count; s++)
        starts[s + 1] = starts[s] + (uint32_t)pool->shards.data[s].set.states.count;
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
    const zc_words *states = &all->pool->shards.data[index].set.states;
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
