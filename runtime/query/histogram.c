// Each node has a sparse polynomial, with a term for each sum of weights that its sets reach. An
// element multiplies the polynomials of its prime and its sub, and a hash table gathers like terms.
// Terms ascend by sum, so a ZDD node needs no table: it merges the polynomials of its two subs.
//
// A row's cells are limbs: for each node and one more, the place where its terms start; then the
// terms. A term is a sum followed by a count.
#include "runtime/query/histogram.h"

#include "runtime/query/count.h"
#include "runtime/query/node_table.h"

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

static int compare_terms(const void *a, const void *b, void *sum_width) {
    return zc_sum_compare(a, b, *(size_t *)sum_width);
}

static void sort_node(tally *state) {
    qsort_r(state->cells.data + state->node_start, state->term_count,
            state->term_width * sizeof(mp_limb_t), compare_terms, &state->sum_width);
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
        sort_node(state);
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

static void tally_elements(zc_context *ctx, tally *state, const zc_layer *layer, size_t index) {
    for (uint32_t i = layer->starts[index]; i < layer->starts[index + 1]; i++)
        add_product(ctx, state, polynomial_of(state, layer->elements[i].prime),
                    polynomial_of(state, layer->elements[i].sub));
    sort_node(state);
}

// If `wanted`, drops the first term and returns its count; else returns 0.
static zc_limbs take_count(polynomial *p, size_t sum_width, bool wanted) {
    if (!wanted)
        return (zc_limbs){NULL, 0};
    zc_limbs count = {p->begin + sum_width, p->count_width};
    p->begin = count.data + count.width;
    return count;
}

static void tally_branch(zc_context *ctx, tally *state, zc_branch branch, const mp_limb_t *weight) {
    const size_t width = state->sum_width;
    const size_t term_width = state->term_width;
    polynomial low = polynomial_of(state, branch.low);
    polynomial high = polynomial_of(state, branch.high);
    while (low.begin < low.end || high.begin < high.end) {
        zc_poll_at(ctx, ++state->steps);
        ZC_RESERVE(ctx, state->cells, state->cells.count + term_width);
        mp_limb_t *term = state->cells.data + state->cells.count;
        state->cells.count += term_width;
        int order = -1;
        if (high.begin < high.end) {
            zc_sum_add(term, high.begin, weight, width);
            order = low.begin < low.end ? zc_sum_compare(low.begin, term, width) : 1;
        }
        for (size_t k = 0; order < 0 && k < width; k++)
            term[k] = low.begin[k];
        zc_limbs from_low = take_count(&low, width, order <= 0);
        zc_limbs from_high = take_count(&high, width, order >= 0);
        zc_limbs_add(term + width, term_width - width, from_low, from_high);
    }
}

static void tally_row(zc_context *ctx, tally *state, zc_row *row, size_t count_width) {
    const zc_layer *layer = row->layer;
    const zc_vnode *vnodes = state->table->diagram->vtree->vnodes;
    uint32_t item = vnodes[vnodes[layer->vnode].left].item;
    const mp_limb_t *weight = layer->branches ? polynomial_of(state, zc_literal(item)).begin : NULL;
    open_row(ctx, state, row, count_width);
    for (uint32_t i = 0; i < layer->count; i++) {
        open_node(state, row, row->first + i);
        if (layer->branches)
            tally_branch(ctx, state, layer->branches[i], weight);
        else
            tally_elements(ctx, state, layer, i);
    }
    close_row(ctx, state, row);
}

static zc_histogram read_histogram(zc_context *ctx, polynomial root, size_t sum_width,
                                   const zc_weights *weights) {
    size_t term_width = sum_width + root.count_width;
    size_t length = (size_t)(root.end - root.begin) / term_width;
    zc_histogram histogram = {length, zc_rationals(ctx, length), zc_integers(ctx, length)};
    for (size_t i = 0; i < length; i++) {
        const mp_limb_t *term = root.begin + i * term_width;
        zc_sum_value(weights, (zc_limbs){term, sum_width}, false, histogram.values + i);
        mpz_t room;
        mpz_set(histogram.counts + i,
                zc_limbs_integer((zc_limbs){term + sum_width, root.count_width}, room));
    }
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
