// The flow of marginals.c, on counts that keep only their leading limbs. Nothing is subtracted, and
// each step loses less than 2^-128 of a number, so no diagram is long enough for that to show.
#include "runtime/query/marginals.h"
#include "runtime/query/node_table.h"
#include "runtime/tuning.h"

#include <string.h>

enum { KEPT_LIMBS = 3 };

// All zero is 0. Otherwise the top limb is not.
typedef struct rough_count {
    mp_limb_t limbs[KEPT_LIMBS];
    int64_t length; // of the whole number, in limbs
} rough_count;

static const rough_count ONE = {{[KEPT_LIMBS - 1] = 1}, 1};

// Of `count` limbs, whose top one would make a number of this length.
static rough_count leading_limbs(const mp_limb_t *limbs, size_t count, int64_t length) {
    const bool is_short = limbs[count - 1] == 0;
    rough_count result = {.length = length - is_short};
    memcpy(result.limbs, limbs + count - is_short - KEPT_LIMBS, sizeof result.limbs);
    return result;
}

static rough_count add(rough_count a, rough_count b) {
    const rough_count *longer = a.length < b.length ? &b : &a;
    const rough_count *shorter = a.length < b.length ? &a : &b;
    const int64_t gap = longer->length - shorter->length;
    if (shorter->length == 0 || gap >= KEPT_LIMBS)
        return *longer;
    mp_limb_t sum[KEPT_LIMBS + 1];
    sum[KEPT_LIMBS] =
        mpn_add(sum, longer->limbs, KEPT_LIMBS, shorter->limbs + gap, KEPT_LIMBS - gap);
    return leading_limbs(sum, KEPT_LIMBS + 1, longer->length + 1);
}

static rough_count multiply(rough_count a, rough_count b) {
    if (a.length == 0 || b.length == 0)
        return (rough_count){0};
    mp_limb_t product[2 * KEPT_LIMBS];
    mpn_mul_n(product, a.limbs, b.limbs, KEPT_LIMBS);
    return leading_limbs(product, ZC_LENGTH(product), a.length + b.length);
}

static zc_real ratio(rough_count a, rough_count b) {
    mpz_t room[2];
    zc_real result = zc_real_ratio(zc_limbs_integer((zc_limbs){a.limbs, KEPT_LIMBS}, room[0]),
                                   zc_limbs_integer((zc_limbs){b.limbs, KEPT_LIMBS}, room[1]));
    result.exponent += result.mantissa ? (a.length - b.length) * GMP_NUMB_BITS : 0;
    return result;
}

typedef struct flow {
    const zc_diagram *diagram;
    rough_count *counts, *completions; // by node
} flow;

static void count_node(const flow *f, const zc_layer *layer, zc_node node) {
    zc_element room[2];
    const zc_element *elements = NULL;
    const uint32_t count = zc_elements(f->diagram, layer, node, room, &elements);
    for (uint32_t i = 0; i < count; i++)
        f->counts[node] = add(f->counts[node],
                              multiply(f->counts[elements[i].prime], f->counts[elements[i].sub]));
}

static void hand_down(const flow *f, const zc_layer *layer, zc_node node) {
    zc_element room[2];
    const zc_element *elements = NULL;
    const uint32_t count = zc_elements(f->diagram, layer, node, room, &elements);
    for (uint32_t i = 0; i < count; i++) {
        const zc_node children[] = {elements[i].prime, elements[i].sub};
        for (size_t k = 0; k < 2; k++)
            f->completions[children[k]] =
                add(f->completions[children[k]],
                    multiply(f->completions[node], f->counts[children[1 - k]]));
    }
}

static void run_flow(zc_context *ctx, const flow *f, const zc_table *table) {
    f->counts[ZC_EPSILON] = ONE;
    for (uint32_t item = 0; item < f->diagram->vtree->item_count; item++) {
        f->counts[zc_literal(item)] = ONE;
        f->counts[zc_optional(item)] = add(ONE, ONE);
    }
    const zc_node first = table->rows->end;
    const zc_node end = table->rows[table->row_count - 1].end;
    for (zc_node node = first; node < end; node++) {
        zc_poll_at(ctx, node);
        count_node(f, zc_row_of(table, node)->layer, node);
    }
    f->completions[f->diagram->root] = ONE;
    for (zc_node node = end; node-- > first;) {
        zc_poll_at(ctx, node);
        hand_down(f, zc_row_of(table, node)->layer, node);
    }
}

static void share_roughly(zc_context *ctx, const zc_diagram *diagram, zc_real *shares) {
    zc_table *table = zc_table_new(ctx, diagram);
    const zc_node end = table->rows[table->row_count - 1].end;
    const flow f = {diagram, ZC_NEW(ctx, rough_count, end), ZC_NEW(ctx, rough_count, end)};
    run_flow(ctx, &f, table);
    for (uint32_t item = 0; item < diagram->vtree->item_count; item++)
        shares[item] = ratio(add(f.completions[zc_literal(item)], f.completions[zc_optional(item)]),
                             f.counts[diagram->root]);
    zc_free(ctx, f.counts);
    zc_free(ctx, f.completions);
    zc_table_free(ctx, table);
}

static void share_exactly(zc_context *ctx, const zc_diagram *diagram, zc_real *shares) {
    mpz_ptr total = zc_integers(ctx, 1);
    mpz_ptr counts = zc_marginals(ctx, diagram, total);
    for (uint32_t item = 0; item < diagram->vtree->item_count; item++)
        shares[item] = zc_real_ratio(counts + item, total);
    zc_free(ctx, counts);
    zc_free(ctx, total);
}

zc_real *zc_shares(zc_context *ctx, const zc_diagram *diagram) {
    if (diagram->root == ZC_BOTTOM)
        return NULL;
    const uint32_t item_count = diagram->vtree->item_count;
    zc_real *shares = ZC_NEW(ctx, zc_real, item_count);
    (item_count > ZC_EXACT_SHARES_MOST_ITEMS ? share_roughly : share_exactly)(ctx, diagram, shares);
    return shares;
}
