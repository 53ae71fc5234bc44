#include "runtime/engines/shared/states/pair_merge.h"

#include <assert.h>

enum { TASK_PAIRS = 16384 };

static void add_tasks(zc_context *ctx, zc_pair_merge *merge, uint32_t bucket, size_t partners,
                      size_t task_pairs) {
    const uint32_t *starts = merge->pairing.single.starts.data;
    for (uint32_t position = starts[bucket]; position < starts[bucket + 1]; position++) {
        zc_pair_task *last = merge->tasks.count ? &merge->tasks.data[merge->tasks.count - 1] : NULL;
        if (last && last->end_partner == SIZE_MAX && last->pairs + partners <= task_pairs) {
            last->end = position + 1;
            last->pairs += partners;
            continue;
        }
        for (size_t first = 0; first < partners; first += task_pairs) {
            size_t pairs = ZC_MIN(partners - first, task_pairs);
            size_t end = pairs == partners ? SIZE_MAX : first + pairs;
            ZC_PUSH(ctx, merge->tasks,
                    (zc_pair_task){bucket, position, position + 1, first, end, pairs});
        }
    }
}

zc_pair_merge zc_pair_merge_new(zc_context *ctx, const zc_machine *machine, uint32_t node,
                                zc_states left, zc_states right) {
    assert(!zc_is_leaf(machine->tree, node));
    zc_pair_merge merge = {machine, node, zc_pairing_new(ctx, machine, node, left, right),
                           {0},     0,    0};
    const zc_buckets *single = &merge.pairing.single;
    zc_pairs ranges = {0};
    for (uint32_t bucket = 0; bucket < single->keys.count; bucket++) {
        size_t partners = zc_find_partners(ctx, &merge.pairing, bucket, &ranges);
        if (partners > 0)
            add_tasks(ctx, &merge, bucket, partners, TASK_PAIRS);
        merge.pairs += partners * (single->starts.data[bucket + 1] - single->starts.data[bucket]);
        zc_poll_at(ctx, bucket);
    }
    zc_free(ctx, ranges.data);
    merge.expected = ZC_MIN(ZC_MAX(ZC_MAX(left.count, right.count), merge.pairs / 16), merge.pairs);
    return merge;
}

void zc_pair_merge_free(zc_context *ctx, zc_pair_merge *merge) {
    zc_pairing_free(ctx, &merge->pairing);
    zc_free(ctx, merge->tasks.data);
}

typedef struct run {
    const zc_pair_merge *merge;
    uint32_t begin, end; // positions on the single side, within one bucket
    zc_batch_buffer *partners, *merged;
    zc_merge_sink *sink;
    void *argument;
} run;

static void merge_with_partners(zc_context *ctx, const run *r) {
    const zc_pairing *pairing = &r->merge->pairing;
    const size_t count = r->partners->count;
    if (count == 0)
        return;
    for (uint32_t position = r->begin; position < r->end; position++) {
        uint32_t number = zc_state_number(&pairing->single, position);
        zc_tag own = {.left = pairing->swapped ? number : 0,
                      .right = pairing->swapped ? 0 : number};
        zc_buffer_load(r->merged, r->partners->states, count);
        for (size_t i = 0; i < count; i++)
            r->merged->tags[i].word = r->partners->tags[i].word | own.word;
        zc_buffer_merge(ctx, r->merged, r->merge->machine,
                        &(zc_move){.node = r->merge->node,
                                   .other = pairing->single.states + number * r->merged->stride,
                                   .swapped = pairing->swapped});
        r->sink(ctx, r->argument, r->merged);
    }
    r->partners->count = 0;
}

static void gather_partners(zc_context *ctx, const run *r, size_t begin, size_t end) {
    const zc_pairing *pairing = &r->merge->pairing;
    zc_batch_buffer *buffer = r->partners;
    for (size_t position = begin; position < end; position++) {
        uint32_t number = zc_state_number(&pairing->batched, position);
        ZC_UNROLLED(buffer->stride, zc_copy_words, buffer->states + buffer->count * buffer->stride,
                    pairing->batched.states + number * buffer->stride);
        buffer->tags[buffer->count++] =
            (zc_tag){.left = pairing->swapped ? 0 : number, .right = pairing->swapped ? number : 0};
        if (buffer->count == ZC_BATCH_LIMIT)
            merge_with_partners(ctx, r);
    }
}

void zc_pair_merge_run(zc_context *ctx, const zc_pair_merge *merge, size_t task,
                       zc_batch_buffer buffers[ZC_PAIR_BUFFERS], zc_merge_sink *sink,
                       void *argument) {
    const zc_pair_task *own = &merge->tasks.data[task];
    const uint32_t *starts = merge->pairing.single.starts.data;
    run r = {merge, 0, 0, &buffers[0], &buffers[1], sink, argument};
    zc_pairs ranges = {0};
    r.partners->count = 0;
    for (uint32_t bucket = own->bucket; starts[bucket] < own->end; bucket++) {
        r.begin = ZC_MAX(starts[bucket], own->begin);
        r.end = ZC_MIN(starts[bucket + 1], own->end);
        zc_find_partners(ctx, &merge->pairing, bucket, &ranges);
        size_t seen = 0;
        for (size_t i = 0; i < ranges.count && seen < own->end_partner; i++) {
            size_t length = ranges.data[i].second - ranges.data[i].first;
            size_t skipped = own->first_partner > seen ? own->first_partner - seen : 0;
            gather_partners(ctx, &r, ranges.data[i].first + skipped,
                            ranges.data[i].first + ZC_MIN(length, own->end_partner - seen));
            seen += length;
        }
        merge_with_partners(ctx, &r);
    }
    zc_free(ctx, ranges.data);
}

zc_states zc_leaf_states(zc_context *ctx, const zc_machine *machine, uint32_t leaf,
                         uint32_t *skipping) {
    uint32_t guesses = zc_machine_guesses(machine, leaf);
    zc_states states = {ZC_NEW_UNSET(ctx, zc_word, 2 * (size_t)guesses * machine->stride), 0};
    for (int chosen = 0; chosen < 2; chosen++) {
        *skipping = states.count;
        for (uint32_t guess = 0; guess < guesses; guess++) {
            zc_move move = {.node = leaf, .chosen = chosen, .guess = guess};
            zc_word *state = states.words + (size_t)states.count * machine->stride;
            states.count += zc_machine_leaf(ctx, machine, move, state) == ZC_ALIVE;
        }
    }
    return states;
}
