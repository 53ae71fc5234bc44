// Each node has a sparse polynomial, with a term for each sum of weights that its sets reach. An
// element multiplies the polynomials of its prime and its sub, and a hash table gathers like terms.
//
// A row's cells are limbs: for each node and one more, the place where its terms start; then the
// terms. A term is a sum followed by a count.
#include "runtime/query/histogram.h"

#include "runtime/query/count.h"
#include "runtime/query/table.h"

#include <stdlib.h>

typedef struct polynomial {
    const mp_limb_t *begin, *end;
    size_t count_width;
} polynomial;

typedef struct tally {
    zc_table *table;
    size_t sum_width;
    mp_limb_t *sum;            // of the term being added
    ZC_ARRAY(mp_limb_t) cells; // of the row being made
    size_t term_width;
    size_t node_start, term_count; // of the node being made
    size_t *slots; // places of terms; one below `node_start` is left over, and counts as free
    size_t slot_count;
    size_t steps;
} tally;

static polynomial polynomial_of(const tally *state, zc_node node) {
    const zc_row *row = zc_row_of(state->table, node);
    const mp_limb_t *cells = row->cells;
    const mp_limb_t *start = cells + (node - row->first);
    return (polynomial){cells + start[0], cells + start[1], row->width};
}

// The slot of the node's term with this sum, or a free one.
static size_t *find_slot(const tally *state, const mp_limb_t *sum) {
    uint64_t hash = 0;
    for (size_t k = 0; k < state->sum_width; k++)
        hash = (hash ^ hash >> 29 ^ sum[k]) * 0x9e3779b97f4a7c15;
    for (size_t i = hash >> (64 - __builtin_ctzll(state->slot_count));; i++) {
        size_t *slot = &state->slots[i & (state->slot_count - 1)];
        if (*slot < state->node_start ||
            zc_sum_compare(state->cells.data + *slot, sum, state->sum_width) == 0)
            return slot;
    }
}

static void reset_slots(zc_context *ctx, tally *state, size_t slot_count) {
    zc_free(ctx, state->slots);
    state->slots = ZC_NEW(ctx, size_t, slot_count);
    state->slot_count = slot_count;
    for (size_t at = state->node_start; at < state->cells.count; at += state->term_width)
        *find_slot(state, state->cells.data + at) = at;
}

// The count in the node's term for `state->sum`, which starts at 0.
static mp_limb_t *count_for_sum(zc_context *ctx, tally *state) {
    if (2 * state->term_count >= state->slot_count)
        reset_slots(ctx, state, 2 * state->slot_count);
    size_t *slot = find_slot(state, state->sum);
    if (*slot < state->node_start) {
        *slot = state->cells.count;
        ZC_RESERVE(ctx, state->cells, *slot + state->term_width);
        for (size_t k = 0; k < state->term_width; k++)
            state->cells.data[*slot + k] = k < state->sum_width ? state->sum[k] : 0;
        state->cells.count += state->term_width;
        state->term_count++;
    }
    return state->cells.data + *slot + state->sum_width;
}

static void open_row(zc_context *ctx, tally *state, zc_row *row, size_t count_width) {
    row->width = count_width;
    state->term_width = state->sum_width + count_width;
    state->cells.data = NULL;
    state->cells.capacity = 0;
    state->node_start = state->cells.count = (size_t)(row->end - row->first) + 1;
    ZC_RESERVE(ctx, state->cells, state->cells.count);
    reset_slots(ctx, state, 16);
}

static void open_node(tally *state, const zc_row *row, zc_node node) {
    state->cells.data[node - row->first] = state->node_start = state->cells.count;
    state->term_count = 0;
}

static void close_row(zc_context *ctx, tally *state, zc_row *row) {
    open_node(state, row, row->end);
    row->cells = zc_resize(ctx, state->cells.data, state->cells.count, sizeof(mp_limb_t));
}

// Counts one set in the open node: the empty one, or that of an item.
static void add_small_set(zc_context *ctx, tally *state, const zc_weights *weights, uint32_t item) {
    if (item < weights->count)
        zc_limbs_set(state->sum, state->sum_width, weights->of_item + item);
    else
        mpn_zero(state->sum, (mp_size_t)state->sum_width);
    ++*count_for_sum(ctx, state);
}

static void tally_terminals(zc_context *ctx, tally *state, const zc_weights *weights) {
    zc_row *row = state->table->rows;
    open_row(ctx, state, row, 1);
    open_node(state, row, ZC_BOTTOM);
    open_node(state, row, ZC_EPSILON);
    add_small_set(ctx, state, weights, ZC_NONE);
    for (uint32_t item = 0; item < state->table->diagram->vtree->item_count; item++) {
        open_node(state, row, zc_literal(item));
        add_small_set(ctx, state, weights, item);
        open_node(state, row, zc_optional(item));
        add_small_set(ctx, state, weights, item);
        add_small_set(ctx, state, weights, ZC_NONE);
    }
    close_row(ctx, state, row);
}

static void add_product(zc_context *ctx, tally *state, polynomial p, polynomial q) {
    size_t width = state->sum_width;
    for (const mp_limb_t *a = p.begin; a < p.end; a += width + p.count_width) {
        for (const mp_limb_t *b = q.begin; b < q.end; b += width + q.count_width) {
            zc_poll_at(ctx, ++state->steps);
            zc_sum_add(state->sum, a, b, width);
            zc_add_product(count_for_sum(ctx, state), state->term_width - width,
                           (zc_limbs){a + width, p.count_width},
                           (zc_limbs){b + width, q.count_width});
        }
    }
}

static void tally_row(zc_context *ctx, tally *state, zc_row *row, size_t count_width) {
    open_row(ctx, state, row, count_width);
    for (zc_node node = row->first; node < row->end; node++) {
        open_node(state, row, node);
        zc_element room[2];
        const zc_element *elements = NULL;
        uint32_t count = zc_elements(state->table->diagram, row->layer, node, room, &elements);
        for (uint32_t i = 0; i < count; i++)
            add_product(ctx, state, polynomial_of(state, elements[i].prime),
                        polynomial_of(state, elements[i].sub));
    }
    close_row(ctx, state, row);
}

static int compare_terms(const void *a, const void *b, void *sum_width) {
    return zc_sum_compare(a, b, *(size_t *)sum_width);
}

static zc_histogram read_histogram(zc_context *ctx, polynomial root, size_t sum_width,
                                   const zc_weights *weights) {
    size_t term_width = sum_width + root.count_width;
    size_t length = (size_t)(root.end - root.begin) / term_width;
    mp_limb_t *terms = zc_copy(ctx, root.begin, length, term_width * sizeof *terms);
    qsort_r(terms, length, term_width * sizeof *terms, compare_terms, &sum_width);
    zc_histogram histogram = {length, zc_rationals(ctx, length), zc_integers(ctx, length)};
    for (size_t i = 0; i < length; i++) {
        const mp_limb_t *term = terms + i * term_width;
        zc_sum_value(weights, (zc_limbs){term, sum_width}, false, histogram.values + i);
        mpz_t room;
        mpz_set(histogram.counts + i,
                zc_limbs_integer((zc_limbs){term + sum_width, root.count_width}, room));
    }
    zc_free(ctx, terms);
    return histogram;
}

zc_histogram zc_count_by(zc_context *ctx, const zc_diagram *diagram, const zc_weights *weights) {
    size_t *count_widths = zc_count_widths(ctx, diagram);
    tally state = {.table = zc_table_new(ctx, diagram), .sum_width = zc_sum_width(ctx, weights)};
    state.sum = ZC_NEW(ctx, mp_limb_t, state.sum_width);
    tally_terminals(ctx, &state, weights);
    for (uint32_t i = 1; i < state.table->row_count; i++) {
        tally_row(ctx, &state, &state.table->rows[i], count_widths[i - 1]);
        zc_table_release(ctx, state.table, &state.table->rows[i]);
    }
    zc_histogram histogram =
        read_histogram(ctx, polynomial_of(&state, diagram->root), state.sum_width, weights);
    zc_table_free(ctx, state.table);
    zc_free(ctx, state.slots);
    zc_free(ctx, state.sum);
    zc_free(ctx, count_widths);
    return histogram;
}

void zc_histogram_free(zc_context *ctx, zc_histogram *histogram) {
    zc_free(ctx, histogram->values);
    zc_free(ctx, histogram->counts);
    *histogram = (zc_histogram){0};
}
