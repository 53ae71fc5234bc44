#include "runtime/engines/counting/state_counts.h"

#include "runtime/base/parallel.h"

#include <assert.h>

typedef struct shard {
    ZC_ARRAY(mp_limb_t) limbs;
    size_t bits;
    char own_cache_line[96];
} shard;

struct zc_adder {
    const zc_state_counts *left, *right;
    const zc_numbering *numbering;
    zc_state_counts result;
    shard shards[ZC_SHARD_LIMIT];
};

zc_state_counts zc_ones(zc_context *ctx, size_t count) {
    zc_state_counts ones = {ZC_NEW_UNSET(ctx, mp_limb_t, count), 1, 1};
    for (size_t i = 0; i < count; i++)
        ones.limbs[i] = 1;
    return ones;
}

void zc_counted_free(zc_context *ctx, zc_counted *counted) {
    zc_free(ctx, counted->states.words);
    zc_free(ctx, counted->counts.limbs);
}

size_t zc_greatest_bits(const mp_limb_t *limbs, size_t width, size_t count) {
    for (size_t limb = width; limb-- > 0;) {
        mp_limb_t any = 0;
        for (size_t i = 0; i < count; i++)
            any |= limbs[i * width + limb];
        if (any)
            return limb * GMP_NUMB_BITS + 64 - __builtin_clzll(any);
    }
    return 0;
}

zc_adder *zc_adder_new(zc_context *ctx) {
    return ZC_NEW(ctx, zc_adder, 1);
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
    adder->result.width = zc_width_for(left->bits + right->bits + zc_bits_for(terms));
}

void zc_adder_add(zc_context *ctx, zc_adder *adder, const zc_arrivals *arrivals) {
    const size_t width = adder->result.width;
    shard *own = &adder->shards[arrivals->shard];
    size_t needed = arrivals->shard_size * width;
    assert(needed >= own->limbs.count);
    ZC_RESERVE(ctx, own->limbs, needed);
    memset(own->limbs.data + own->limbs.count, 0, (needed - own->limbs.count) * sizeof(mp_limb_t));
    own->limbs.count = needed;
    const zc_state_counts left = *adder->left;
    const zc_state_counts right = *adder->right;
    for (size_t i = 0; i < arrivals->count; i++) {
        __builtin_prefetch(zc_count_at(&left, zc_arrival_tag(arrivals, i).left).data);
        __builtin_prefetch(zc_count_at(&right, zc_arrival_tag(arrivals, i).right).data);
        __builtin_prefetch(own->limbs.data + arrivals->places[i] * width);
    }
    for (size_t i = 0; i < arrivals->count; i++) {
        zc_tag tag = zc_arrival_tag(arrivals, i);
        zc_add_product(own->limbs.data + arrivals->places[i] * width, width,
                       zc_count_at(&left, tag.left), zc_count_at(&right, tag.right));
    }
}

static void gather_shard(zc_context *ctx, void *argument, size_t index, unsigned worker) {
    (void)ctx;
    (void)worker;
    zc_adder *adder = argument;
    const size_t width = adder->result.width;
    shard *own = &adder->shards[index];
    own->bits = zc_greatest_bits(own->limbs.data, width, own->limbs.count / width);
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
    zc_parallel_for(ctx, shard_count, gather_shard, adder);
    result->bits = 0;
    for (size_t s = 0; s < shard_count; s++)
        result->bits = ZC_MAX(result->bits, adder->shards[s].bits);
    return *result;
}
