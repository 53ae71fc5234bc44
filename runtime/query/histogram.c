// Each node has a weight polynomial, made from those of its children. A row's cells are limbs: for
// each node and one more, the place where its terms start; then the terms.
#include "runtime/query/histogram.h"

#include "runtime/query/count.h"
#include "runtime/query/node_table.h"
#include "runtime/query/polynomial.h"

#include <string.h>

typedef struct counter {
    zc_table *table;
    size_t weight_width;
    zc_multiplier multiplier;
    zc_terms cells; // of the row being made
} counter;

static zc_polynomial polynomial_of(const counter *work, zc_node node) {
    const zc_row *row = zc_row_of(work->table, node);
    const mp_limb_t *cells = row->cells;
    const mp_limb_t *start = cells + (node - row->first);
    return (zc_polynomial){cells + start[0], cells + start[1], row->width};
}

static void open_row(zc_context *ctx, counter *work, zc_row *row, size_t count_width) {
    row->width = count_width;
    work->cells = (zc_terms){.count = (size_t)(row->end - row->first) + 1};
    ZC_RESERVE(ctx, work->cells, work->cells.count);
}

static void open_node(counter *work, const zc_row *row, zc_node node) {
    work->cells.data[node - row->first] = work->cells.count;
}

static void close_row(zc_context *ctx, counter *work, zc_row *row) {
    open_node(work, row, row->end);
    row->cells = zc_resize(ctx, work->cells.data, work->cells.count, sizeof(mp_limb_t));
}

// A terminal is a branch on its item, whose subs are ⊥ or ε.
static void count_terminals(zc_context *ctx, counter *work, const zc_weights *weights) {
    const size_t width = work->weight_width;
    mp_limb_t *weight = ZC_NEW(ctx, mp_limb_t, width);
    mp_limb_t *empty_set = ZC_NEW(ctx, mp_limb_t, width + 1);
    empty_set[width] = 1;
    const zc_polynomial zero = {empty_set, empty_set, 1};
    const zc_polynomial one = {empty_set, empty_set + width + 1, 1};
    zc_row *row = work->table->rows;
    open_row(ctx, work, row, 1);
    open_node(work, row, ZC_BOTTOM);
    open_node(work, row, ZC_EPSILON);
    zc_append_shifted_sum(ctx, &work->cells, one, zero, weight, width, 1);
    for (uint32_t item = 0; item < work->table->diagram->vtree->item_count; item++) {
        if (item < weights->count)
            zc_limbs_set(weight, width, weights->of_item + item);
        else
            mpn_zero(weight, (mp_size_t)width);
        open_node(work, row, zc_literal(item));
        zc_append_shifted_sum(ctx, &work->cells, zero, one, weight, width, 1);
        open_node(work, row, zc_optional(item));
        zc_append_shifted_sum(ctx, &work->cells, one, one, weight, width, 1);
    }
    close_row(ctx, work, row);
    zc_free(ctx, weight);
    zc_free(ctx, empty_set);
}

static void count_elements(zc_context *ctx, counter *work, const zc_row *row, size_t index) {
    const zc_layer *layer = row->layer;
    for (uint32_t i = layer->starts[index]; i < layer->starts[index + 1]; i++)
        ZC_PUSH(ctx, work->multiplier.products,
                (zc_polynomial_pair){polynomial_of(work, layer->elements[i].prime),
                                     polynomial_of(work, layer->elements[i].sub)});
    zc_polynomial sum = zc_sum_of_products(ctx, &work->multiplier, NULL, row->width);
    size_t limbs = (size_t)(sum.end - sum.begin);
    ZC_RESERVE(ctx, work->cells, work->cells.count + limbs);
    memcpy(work->cells.data + work->cells.count, sum.begin, limbs * sizeof *sum.begin);
    work->cells.count += limbs;
}

static void count_row(zc_context *ctx, counter *work, zc_row *row, size_t count_width) {
    const zc_layer *layer = row->layer;
    uint32_t item = zc_decided_item(work->table->diagram->vtree, layer->vnode);
    const mp_limb_t *weight = layer->branches ? polynomial_of(work, zc_literal(item)).begin : NULL;
    open_row(ctx, work, row, count_width);
    for (uint32_t i = 0; i < layer->count; i++) {
        zc_poll(ctx);
        open_node(work, row, row->first + i);
        if (layer->branches)
            zc_append_shifted_sum(ctx, &work->cells, polynomial_of(work, layer->branches[i].low),
                                  polynomial_of(work, layer->branches[i].high), weight,
                                  work->weight_width, count_width);
        else
            count_elements(ctx, work, row, i);
    }
    close_row(ctx, work, row);
}

static zc_histogram read_histogram(zc_context *ctx, zc_polynomial root, size_t weight_width,
                                   const zc_weights *weights) {
    size_t length = zc_term_count(root, weight_width);
    zc_histogram histogram = {length, zc_rationals(ctx, length), zc_integers(ctx, length)};
    for (size_t i = 0; i < length; i++) {
        const mp_limb_t *term = root.begin + i * (weight_width + root.count_width);
        zc_sum_value(weights, (zc_limbs){term, weight_width}, false, histogram.values + i);
        mpz_t room;
        mpz_set(histogram.counts + i,
                zc_limbs_integer((zc_limbs){term + weight_width, root.count_width}, room));
    }
    return histogram;
}

zc_histogram zc_count_by(zc_context *ctx, const zc_diagram *diagram, const zc_weights *weights) {
    size_t *count_widths = zc_count_widths(ctx, diagram);
    const size_t weight_width = zc_sum_width(ctx, weights);
    counter work = {.table = zc_table_new(ctx, diagram),
                    .weight_width = weight_width,
                    .multiplier = {.weight_width = weight_width}};
    count_terminals(ctx, &work, weights);
    for (uint32_t i = 1; i < work.table->row_count; i++) {
        count_row(ctx, &work, &work.table->rows[i], count_widths[i - 1]);
        zc_table_release(ctx, work.table, &work.table->rows[i]);
    }
    zc_histogram histogram =
        read_histogram(ctx, polynomial_of(&work, diagram->root), weight_width, weights);
    zc_table_free(ctx, work.table);
    zc_multiplier_free(ctx, &work.multiplier);
    zc_free(ctx, count_widths);
    return histogram;
}

void zc_histogram_free(zc_context *ctx, zc_histogram *histogram) {
    zc_free(ctx, histogram->values);
    zc_free(ctx, histogram->counts);
    *histogram = (zc_histogram){0};
}
