#include "runtime/engines/counting/state_counts.h"

#include "runtime/base/threads/parallel.h"

#include <assert.h>

typedef struct shard {
    ZC_ARRAY(mp_limb_t) limbs;
    size_t bits;
    zc_arena arena;
    char own_cache_line[96];
} shard;

struct zc_adder {
    const zc_tally *tally;
    const zc_state_counts *left, *right;
    const zc_numbering *numbering;
    zc_state_counts result;
    shard shards[ZC_SHARD_LIMIT];
};

zc_state_counts zc_leaf_counts(zc_context *ctx, const zc_measure *measure, uint32_t item,
                               size_t skipping, size_t count) {
    const zc_tally *tally = zc_tally_of(measure);
    const size_t bits = zc_item_bits(measure, item);
    const size_t width = zc_cell_width(tally, bits);
    mp_limb_t *limbs = ZC_NEW(ctx, mp_limb_t, count * width);
    for (size_t i = 0; i < count; i++)
        tally->weigh(ctx, measure, (zc_choices){&item, 1, i >= skipping}, limbs + i * width, width);
    return (zc_state_counts){limbs, .width = width, .bits = bits};
}

zc_state_counts zc_ones(zc_context *ctx, size_t count) {
    zc_state_counts ones = {ZC_NEW_UNSET(ctx, mp_limb_t, count), .width = 1, .bits = 1};
    for (size_t i = 0; i < count; i++)
        ones.limbs[i] = 1;
    return ones;
}

zc_arenas zc_counted_release(zc_context *ctx, zc_counted *counted) {
    zc_free(ctx, counted->states.words);
    zc_free(ctx, counted->counts.limbs);
    return counted->counts.arenas;
}

zc_adder *zc_adder_new(zc_context *ctx, const zc_tally *tally) {
    zc_adder *adder = ZC_NEW(ctx, zc_adder, 1);
    adder->tally = tally;
    return adder;
}

void zc_adder_free(zc_context *ctx, zc_adder *adder) {
    for (size_t s = 0; s < ZC_SHARD_LIMIT; s++)
        zc_free(ctx, adder->shards[s].limbs.data);
    zc_free(ctx, adder);
}

void zc_adder_start(zc_adder *adder, const zc_state_counts *left, const zc_state_counts *right,
                    uint64_t terms) {
    adder->left = left;
    adder->right = right;
    adder->result.width =
        zc_cell_width(adder->tally, left->bits + right->bits + zc_bits_for(terms));
}

static zc_cells cells_of(const zc_tally *tally, const zc_state_counts *counts) {
    return (zc_cells){counts->limbs, counts->width, zc_cell_width(tally, counts->bits)};
}

void zc_adder_add(zc_context *ctx, zc_adder *adder, const zc_arrivals *arrivals) {
    const size_t width = adder->result.width;
    shard *own = &adder->shards[arrivals->shard];
    size_t needed = arrivals->shard_size * width;
    assert(needed >= own->limbs.count);
    ZC_RESERVE(ctx, own->limbs, needed);
    memset(own->limbs.data + own->limbs.count, 0, (needed - own->limbs.count) * sizeof(mp_limb_t));
    own->limbs.count = needed;
    zc_tag tags[ZC_BATCH_LIMIT];
    zc_products batch = {.tags = tags,
                         .left = cells_of(adder->tally, adder->left),
                         .right = cells_of(adder->tally, adder->right),
                         .totals = own->limbs.data,
                         .width = width,
                         .arena = &own->arena};
    for (size_t first = 0; first < arrivals->count; first += batch.count) {
        batch.count = ZC_MIN(arrivals->count - first, ZC_BATCH_LIMIT);
        batch.places = arrivals->places + first;
        for (size_t i = 0; i < batch.count; i++) {
            tags[i] = zc_arrival_tag(arrivals, first + i);
            __builtin_prefetch(zc_cell_at(batch.left, tags[i].left).data);
            __builtin_prefetch(zc_cell_at(batch.right, tags[i].right).data);
            __builtin_prefetch(batch.totals + batch.places[i] * width);
        }
        adder->tally->add_products(ctx, &batch);
    }
}

static void gather_shard(zc_context *ctx, void *argument, size_t index, unsigned worker) {
    (void)worker;
    zc_adder *adder = argument;
    const size_t width = adder->result.width;
    shard *own = &adder->shards[index];
    own->bits = zc_cell_bits(adder->tally, own->limbs.data, width, own->limbs.count / width);
    if (adder->tally->settle)
        adder->tally->settle(ctx, own->limbs.data, own->limbs.count / width, true,
                             &adder->result.arenas.data[index]);
    zc_arena_free(ctx, &own->arena);
    if (own->limbs.count)
        memcpy(adder->result.limbs + adder->numbering->starts[index] * width, own->limbs.data,
               own->limbs.count * sizeof(mp_limb_t));
    own->limbs.count = 0;
}

zc_state_counts zc_adder_finish(zc_context *ctx, zc_adder *adder, const zc_numbering *numbering) {
    size_t shard_count = (size_t)1 << numbering->shard_bits;
    zc_state_counts *result = &adder->result;
    adder->numbering = numbering;
    result->limbs = ZC_NEW_UNSET(ctx, mp_limb_t, numbering->starts[shard_count] * result->width);
    result->arenas = zc_arenas_new(ctx, adder->tally->settle ? shard_count : 0);
    zc_parallel_for(ctx, shard_count, gather_shard, adder);
    result->bits = 0;
    for (size_t s = 0; s < shard_count; s++)
        result->bits = ZC_MAX(result->bits, adder->shards[s].bits);
    return *result;
}
