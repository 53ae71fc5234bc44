#include "runtime/engines/shared/states/sharded_set.h"

#include "runtime/base/threads/parallel.h"
#include "runtime/engines/shared/states/state_set.h"

enum {
    ROUND_TASKS = 64,    // whose candidates are held at once
    SHARD_STATES = 4096, // aimed at, while there are shards to spare
    CHUNK = 256,         // candidates looked up together
    THREAD_BITS = 3,     // several tasks get up to 2^3 shards, however few states they make
};

typedef struct shard {
    zc_state_set set;
    char own_cache_line[56];
} shard;

struct zc_outbox {
    const zc_sharded_set *sharded;
    zc_words *boxes; // by shard
    size_t box_count;
};

struct zc_sharded_set {
    size_t key_words, stride;
    ZC_ARRAY(shard) shards;
    zc_outbox outboxes[ROUND_TASKS];
    zc_numbering numbering;
    const zc_fill *fill;
    size_t first_task, round_tasks;
};

zc_sharded_set *zc_sharded_set_new(zc_context *ctx, size_t key_words, size_t stride) {
    zc_sharded_set *sharded = ZC_NEW(ctx, zc_sharded_set, 1);
    sharded->key_words = key_words;
    sharded->stride = stride;
    return sharded;
}

void zc_sharded_set_free(zc_context *ctx, zc_sharded_set *sharded) {
    for (size_t s = 0; s < sharded->shards.count; s++)
        zc_state_set_free(ctx, &sharded->shards.data[s].set);
    for (size_t t = 0; t < ROUND_TASKS; t++) {
        for (size_t s = 0; s < sharded->outboxes[t].box_count; s++)
            zc_free(ctx, sharded->outboxes[t].boxes[s].data);
        zc_free(ctx, sharded->outboxes[t].boxes);
    }
    zc_free(ctx, sharded->shards.data);
    zc_free(ctx, sharded);
}

ZC_KERNEL void send(zc_context *ctx, zc_outbox *outbox, const zc_batch_buffer *buffer,
                    bool has_cost, size_t key_words) {
    const size_t stride = key_words + has_cost;
    const uint32_t shard_bits = outbox->sharded->numbering.shard_bits;
    const size_t count = buffer->count;
    const zc_word *state = buffer->states;
    zc_words *boxes = outbox->boxes;
    for (size_t i = 0; i < count; i++, state += stride) {
        zc_words *box = &boxes[zc_shard_of(state, key_words, shard_bits)];
        size_t used = box->count;
        if (used + stride + 1 > box->capacity)
            ZC_RESERVE(ctx, *box, used + 16 * (stride + 1));
        zc_word *record = box->data + used;
        box->count = used + stride + 1;
        zc_copy_words(record, state, stride);
        record[stride] = buffer->tags[i].word;
    }
}

void zc_send(zc_context *ctx, zc_outbox *outbox, const zc_batch_buffer *buffer) {
    const zc_sharded_set *sharded = outbox->sharded;
    if (sharded->stride > sharded->key_words)
        ZC_UNROLLED(sharded->key_words, send, ctx, outbox, buffer, true);
    else
        ZC_UNROLLED(sharded->key_words, send, ctx, outbox, buffer, false);
}

static void run_producer(zc_context *ctx, void *argument, size_t index, unsigned worker) {
    zc_sharded_set *sharded = argument;
    zc_outbox *outbox = &sharded->outboxes[index];
    size_t shard_count = (size_t)1 << sharded->numbering.shard_bits;
    if (outbox->box_count < shard_count) {
        outbox->sharded = sharded;
        outbox->boxes = zc_resize(ctx, outbox->boxes, shard_count, sizeof(zc_words));
        while (outbox->box_count < shard_count)
            outbox->boxes[outbox->box_count++] = (zc_words){0};
    }
    sharded->fill->produce(ctx, sharded->fill->engine, sharded->first_task + index, worker, outbox);
    zc_poll(ctx);
}

static void run_shard(zc_context *ctx, void *argument, size_t index, unsigned worker) {
    (void)worker;
    zc_sharded_set *sharded = argument;
    zc_state_set *own = &sharded->shards.data[index].set;
    uint32_t places[CHUNK];
    zc_arrivals arrivals = {.shard = (uint32_t)index,
                            .shard_bits = sharded->numbering.shard_bits,
                            .stride = sharded->stride,
                            .places = places};
    for (size_t task = 0; task < sharded->round_tasks; task++) {
        zc_words *box = &sharded->outboxes[task].boxes[index];
        size_t total = box->count / (sharded->stride + 1);
        for (size_t done = 0; done < total; done += CHUNK) {
            const zc_word *records = arrivals.records = box->data + done * (sharded->stride + 1);
            arrivals.count = ZC_MIN(total - done, CHUNK);
            zc_state_set_enter(ctx, own, records, sharded->stride + 1, arrivals.count, places);
            if (own->states.count >= UINT32_MAX >> arrivals.shard_bits)
                zc_fail(ctx, ZC_OVER_LIMIT, "the states at one vnode passed the limit of 2^32");
            arrivals.shard_size = (uint32_t)own->states.count;
            sharded->fill->consume(ctx, sharded->fill->engine, &arrivals);
        }
        box->count = 0;
    }
}

static bool wants_more_shards(const zc_fill *fill, uint32_t bits) {
    if (fill->in_order || 1 << bits >= ZC_SHARD_LIMIT)
        return false;
    return fill->expected >> bits > SHARD_STATES ||
           (bits < THREAD_BITS && fill->task_count >> bits > 1);
}

void zc_sharded_set_fill(zc_context *ctx, zc_sharded_set *sharded, const zc_fill *fill) {
    uint32_t bits = 0;
    while (wants_more_shards(fill, bits))
        bits++;
    size_t shard_count = (size_t)1 << bits;
    sharded->fill = fill;
    sharded->numbering.shard_bits = bits;
    while (sharded->shards.count < shard_count)
        ZC_PUSH(ctx, sharded->shards,
                (shard){.set = {.key_words = sharded->key_words, .stride = sharded->stride}});
    for (size_t s = 0; s < shard_count; s++)
        zc_state_set_clear(&sharded->shards.data[s].set, fill->expected >> bits);

    for (size_t task = 0; task < fill->task_count; task += sharded->round_tasks) {
        sharded->first_task = task;
        sharded->round_tasks = fill->in_order ? 1 : ZC_MIN(fill->task_count - task, ROUND_TASKS);
        zc_parallel_for(ctx, sharded->round_tasks, run_producer, sharded);
        zc_parallel_for(ctx, shard_count, run_shard, sharded);
    }
    uint32_t *starts = sharded->numbering.starts;
    for (size_t s = 0; s < shard_count; s++)
        starts[s + 1] = starts[s] + (uint32_t)sharded->shards.data[s].set.states.count;
}

const zc_numbering *zc_sharded_set_numbering(const zc_sharded_set *sharded) {
    return &sharded->numbering;
}

typedef struct gathering {
    const zc_sharded_set *sharded;
    zc_word *words;
} gathering;

static void gather_shard(zc_context *ctx, void *argument, size_t index, unsigned worker) {
    (void)ctx;
    (void)worker;
    const gathering *all = argument;
    const zc_words *states = &all->sharded->shards.data[index].set.states;
    if (states->count)
        memcpy(all->words + all->sharded->numbering.starts[index] * all->sharded->stride,
               states->data, states->count * all->sharded->stride * sizeof(zc_word));
}

zc_states zc_sharded_set_states(zc_context *ctx, const zc_sharded_set *sharded) {
    size_t shard_count = (size_t)1 << sharded->numbering.shard_bits;
    uint32_t count = sharded->numbering.starts[shard_count];
    gathering all = {sharded, ZC_NEW_UNSET(ctx, zc_word, count * sharded->stride)};
    zc_parallel_for(ctx, shard_count, gather_shard, &all);
    return (zc_states){all.words, count};
}

void zc_deliver_tickets(zc_context *ctx, void *engine, const zc_arrivals *arrivals) {
    (void)ctx;
    (void)engine;
    for (size_t i = 0; i < arrivals->count; i++)
        *zc_arrival_tag(arrivals, i).destination = zc_arrival_ticket(arrivals, i);
}
