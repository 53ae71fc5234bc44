// A node's completions are the ways to finish one of its sets into a set of the root. They flow
// from the top down: an element hands its prime the node's completions times the sub's count, and
// its sub likewise. The sets that hold an item are the completions of X and of ±X.
#include "runtime/query/marginals.h"

#include "runtime/query/count.h"
#include "runtime/query/node_table.h"

typedef struct flow {
    const zc_counts *counts;
    zc_table *completions; // a row lives from its first use until it has been handed down
    size_t width;          // of the total, which no node's completions exceed
} flow;

static mp_limb_t *completions_of(zc_context *ctx, const flow *state, zc_node node) {
    zc_row *row = zc_row_of(state->completions, node);
    if (!row->cells)
        zc_row_of_zeros(ctx, row, state->width);
    return zc_row_cell(row, node);
}

static void hand_down(zc_context *ctx, const flow *state, zc_limbs completions, zc_node child,
                      zc_node partner) {
    if (child == ZC_EPSILON)
        return;
    mp_limb_t *sum = completions_of(ctx, state, child);
    zc_limbs count = zc_number_of(state->counts, partner);
    if (count.width == 1 && count.data[0] == 1)
        zc_limbs_add(sum, state->width, (zc_limbs){sum, state->width}, completions);
    else
        zc_add_product(sum, state->width, completions, count);
}

static void hand_down_row(zc_context *ctx, const flow *state, const zc_row *row) {
    for (zc_node node = row->first; node < row->end; node++) {
        zc_poll_at(ctx, node);
        zc_limbs completions = {completions_of(ctx, state, node), state->width};
        zc_element room[2];
        const zc_element *elements = NULL;
        uint32_t count = zc_elements(state->counts->diagram, row->layer, node, room, &elements);
        for (uint32_t i = 0; i < count; i++) {
            hand_down(ctx, state, completions, elements[i].prime, elements[i].sub);
            hand_down(ctx, state, completions, elements[i].sub, elements[i].prime);
        }
    }
}

static void release_row(zc_context *ctx, zc_row *row) {
    zc_free(ctx, row->cells);
    row->cells = NULL;
}

mpz_ptr zc_marginals(zc_context *ctx, const zc_diagram *diagram, mpz_ptr total) {
    zc_counts *counts = zc_counts_new(ctx, diagram);
    zc_node_count(counts, diagram->root, total);
    zc_table *completions = zc_table_new(ctx, diagram);
    flow state = {counts, completions, ZC_MAX(mpz_size(total), 1)};
    zc_row_of_zeros(ctx, completions->rows, state.width);
    completions_of(ctx, &state, diagram->root)[0] = 1;
    for (uint32_t i = completions->row_count - 1; i > 0; i--) {
        hand_down_row(ctx, &state, &completions->rows[i]);
        release_row(ctx, &completions->rows[i]);
        release_row(ctx, &counts->rows[i]);
    }

    mpz_ptr holding = zc_integers(ctx, diagram->vtree->item_count);
    for (uint32_t item = 0; item < diagram->vtree->item_count; item++) {
        mpz_t room[2];
        mpz_add(holding + item,
                zc_limbs_integer(zc_number_of(completions, zc_literal(item)), room[0]),
                zc_limbs_integer(zc_number_of(completions, zc_optional(item)), room[1]));
    }
    zc_table_free(ctx, completions);
    zc_counts_free(ctx, counts);
    return holding;
}
