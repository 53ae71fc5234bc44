#include "runtime/build/sums.h"

#include "runtime/base/parallel.h"

typedef struct shard {
    ZC_ARRAY(mp_limb_t) limbs;
    size_t bits;
    char own_cache_line[96];
} shard;

struct zc_adder {
    const zc_sums *left, *right;
    const zc_numbering *numbering;
    zc_sums result;
    shard shards[ZC_SHARD_LIMIT];
};

zc_sums zc_ones(zc_context *ctx, size_t count) {
    zc_sums ones = {ZC_NEW_UNSET(ctx, mp_limb_t, count), 1, 1};
    for (size_t i = 0; i < count; i++)
        ones.limbs[i] = 1;
    return ones;
}

zc_adder *zc_adder_new(zc_context *ctx) {
    return ZC_NEW(ctx, zc_adder, 1);
}

void zc_adder_free(zc_context *ctx, zc_adder *adder) {
    for (size_t s = 0; s < ZC_SHARD_LIMIT; s++)
        zc_free(ctx, adder->shards[s].limbs.data);
    zc_free(ctx, adder);
}

void zc_adder_start(zc_adder *adder, const zc_sums *left, const zc_sums *right, uint64_t terms) {
    adder->left = left;
    adder->right = right;
    adder->result.width = zc_width_for(left->bits + (right ? right->bits : 0) + zc_bits_for(terms));
}

// The usual case, with the widths equal and known, needs no call into GMP.
ZC_KERNEL void add_counts(mp_limb_t *totals, const mp_limb_t *counts, const zc_arrivals *arrivals,
                          size_t width) {
    for (size_t i = 0; i < arrivals->count; i++)
        __builtin_prefetch(counts + zc_arrival_tag(arrivals, i).left * width);
    for (size_t i = 0; i < arrivals->count; i++) {
        const mp_limb_t *count = counts + zc_arrival_tag(arrivals, i).left * width;
        mp_limb_t *total = totals + arrivals->places[i] * width;
        __uint128_t carry = 0;
#pragma GCC unroll 4
        for (size_t k = 0; k < width; k++, carry >>= GMP_NUMB_BITS) {
            carry += (__uint128_t)total[k] + count[k];
            total[k] = (mp_limb_t)carry;
        }
    }
}

void zc_adder_add(zc_context *ctx, zc_adder *adder, const zc_arrivals *arrivals) {
    const size_t width = adder->result.width;
    shard *own = &adder->shards[arrivals->shard];
    size_t needed = arrivals->shard_size * width;
    ZC_RESERVE(ctx, own->limbs, needed);
    memset(own->limbs.data + own->limbs.count, 0, (needed - own->limbs.count) * sizeof(mp_limb_t));
    own->limbs.count = needed;
    if (!adder->right && adder->left->width == width && width <= 8) {
        ZC_UNROLLED(width, add_counts, own->limbs.data, adder->left->limbs, arrivals);
        return;
    }
    for (size_t i = 0; i < arrivals->count; i++) {
        zc_tag tag = zc_arrival_tag(arrivals, i);
        mp_limb_t *total = own->limbs.data + arrivals->places[i] * width;
        zc_limbs left = zc_sum_at(adder->left, tag.left);
        if (adder->right)
            zc_add_product(total, width, left, zc_sum_at(adder->right, tag.right));
        else
            mpn_add(total, total, (mp_size_t)width, left.data, (mp_size_t)left.width);
    }
}

static void gather_shard(zc_context *ctx, void *argument, size_t index, unsigned worker) {
    (void)ctx;
    (void)worker;
    zc_adder *adder = argument;
    const size_t width = adder->result.width;
    shard *own = &adder->shards[index];
    own->bits = 0;
    for (size_t limb = width; !own->bits && limb-- > 0;) {
        mp_limb_t any = 0;
        for (size_t i = limb; i < own->limbs.count; i += width)
            any |= own->limbs.data[i];
        if (any)
            own->bits = limb * GMP_NUMB_BITS + 64 - __builtin_clzll(any);
    }
    if (own->limbs.count)
        memcpy(adder->result.limbs + adder->numbering->starts[index] * width, own->limbs.data,
               own->limbs.count * sizeof(mp_limb_t));
    own->limbs.count = 0;
}

zc_sums zc_adder_finish(zc_context *ctx, zc_adder *adder, const zc_numbering *numbering) {
    size_t shard_count = (size_t)1 << numbering->shard_bits;
    zc_sums *result = &adder->result;
    adder->numbering = numbering;
    result->limbs = ZC_NEW_UNSET(ctx, mp_limb_t, numbering->starts[shard_count] * result->width);
    zc_parallel_for(ctx, shard_count, gather_shard, adder);
    result->bits = 0;
    for (size_t s = 0; s < shard_count; s++)
        result->bits = ZC_MAX(result->bits, adder->shards[s].bits);
    return *result;
}
