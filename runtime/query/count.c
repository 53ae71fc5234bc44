// A node's count is the sum, over its elements, of the prime's count times the sub's. A layer is
// computed in a width that the largest counts below it guarantee, then narrowed to what it needs.
#include "runtime/query/count.h"

#include "runtime/query/node_table.h"

#include <string.h>

static size_t bit_length(uint64_t word) {
    return word ? 64 - (size_t)__builtin_clzll(word) : 0;
}

// The compiler makes a copy for each `width`, with no loop over the limbs.
static inline __attribute__((always_inline)) void add_short_branches(const zc_table *table,
                                                                     const zc_row *row,
                                                                     zc_node begin, zc_node end,
                                                                     size_t width) {
    const zc_branch *branch = row->layer->branches + (begin - row->first);
    mp_limb_t *sum = zc_row_cell(row, begin);
    for (zc_node node = begin; node < end; node++, branch++, sum += width)
        zc_limbs_add(sum, width, zc_number_of(table, branch->low),
                     zc_number_of(table, branch->high));
}

static void add_long_branches(const zc_table *table, const zc_row *row, zc_node begin,
                              zc_node end) {
    for (zc_node node = begin; node < end; node++) {
        zc_branch branch = row->layer->branches[node - row->first];
        zc_limbs low = zc_number_of(table, branch.low);
        zc_limbs high = zc_number_of(table, branch.high);
        zc_limbs longer = low.width < high.width ? high : low;
        zc_limbs shorter = low.width < high.width ? low : high;
        mp_limb_t *sum = zc_row_cell(row, node);
        mp_limb_t carry = mpn_add(sum, longer.data, (mp_size_t)longer.width, shorter.data,
                                  (mp_size_t)shorter.width);
        for (size_t k = longer.width; k < row->width; k++, carry = 0)
            sum[k] = carry;
    }
}

static void add_branches(const zc_table *table, const zc_row *row, zc_node begin, zc_node end) {
    if (row->width == 1)
        add_short_branches(table, row, begin, end, 1);
    else if (row->width == 2)
        add_short_branches(table, row, begin, end, 2);
    else if (row->width == 3)
        add_short_branches(table, row, begin, end, 3);
    else if (row->width == 4)
        add_short_branches(table, row, begin, end, 4);
    else
        add_long_branches(table, row, begin, end);
}

static void add_elements(const zc_table *table, const zc_row *row, zc_node begin, zc_node end) {
    const zc_layer *layer = row->layer;
    for (zc_node node = begin; node < end; node++) {
        mp_limb_t *sum = zc_row_cell(row, node);
        memset(sum, 0, row->width * sizeof *sum);
        const uint32_t *start = layer->starts + (node - layer->first);
        for (uint32_t i = start[0]; i < start[1]; i++)
            zc_add_product(sum, row->width, zc_number_of(table, layer->elements[i].prime),
                           zc_number_of(table, layer->elements[i].sub));
    }
}

// The bits in the row's largest count.
static size_t used_bits(const zc_row *row) {
    const mp_limb_t *cells = row->cells;
    size_t end = (row->end - row->first) * row->width;
    for (size_t k = row->width; k-- > 0;) {
        mp_limb_t any = 0;
        for (size_t i = k; i < end; i += row->width)
            any |= cells[i];
        if (any)
            return k * GMP_NUMB_BITS + bit_length(any);
    }
    return 0;
}

static void narrow(zc_context *ctx, zc_row *row, size_t width) {
    if (width == row->width)
        return;
    size_t count = row->end - row->first;
    mp_limb_t *cells = row->cells;
    for (size_t i = 0; i < count; i++)
        memmove(cells + i * width, cells + i * row->width, width * sizeof *cells);
    row->cells = zc_resize(ctx, cells, count, width * sizeof *cells);
    row->width = width;
}

// Takes the bits in the largest count on each side of the vnode, and returns those of this row.
static size_t count_row(zc_context *ctx, const zc_table *table, zc_row *row, size_t left_bits,
                        size_t right_bits) {
    const zc_layer *layer = row->layer;
    size_t extra_bits = layer->branches ? 1 : left_bits + bit_length(layer->starts[layer->count]);
    row->width = zc_width_for(right_bits + extra_bits);
    row->cells = zc_resize(ctx, NULL, layer->count, row->width * sizeof(mp_limb_t));
    zc_fill_row(ctx, table, row, layer->branches ? add_branches : add_elements);
    size_t bits = used_bits(row);
    narrow(ctx, row, zc_width_for(bits));
    return bits;
}

static void count_terminals(zc_context *ctx, zc_table *table) {
    mp_limb_t *counts = zc_row_of_zeros(ctx, table->rows, 1);
    counts[ZC_EPSILON] = 1;
    for (uint32_t item = 0; item < table->diagram->vtree->item_count; item++) {
        counts[zc_literal(item)] = 1;
        counts[zc_optional(item)] = 2;
    }
}

static zc_table *count_rows(zc_context *ctx, const zc_diagram *diagram, bool keep_all) {
    const zc_vtree *vtree = diagram->vtree;
    zc_table *table = zc_table_new(ctx, diagram);
    count_terminals(ctx, table);
    size_t *bits = ZC_NEW(ctx, size_t, vtree->vnode_count); // of any count at or below a vnode
    zc_row *row = table->rows + 1;
    for (uint32_t v = 0; row < table->rows + table->row_count; v++) {
        if (zc_is_leaf(vtree, v)) {
            bits[v] = 2;
            continue;
        }
        size_t left_bits = bits[vtree->vnodes[v].left];
        size_t right_bits = bits[vtree->vnodes[v].right];
        bits[v] = ZC_MAX(left_bits, right_bits);
        if (row->layer->vnode != v)
            continue;
        size_t row_bits = count_row(ctx, table, row, left_bits, right_bits);
        bits[v] = ZC_MAX(bits[v], row_bits);
        if (!keep_all)
            zc_table_release(ctx, table, row);
        row++;
    }
    zc_free(ctx, bits);
    return table;
}

void zc_diagram_count(zc_context *ctx, const zc_diagram *diagram, mpz_ptr count) {
    zc_table *table = count_rows(ctx, diagram, false);
    zc_node_count(table, diagram->root, count);
    zc_table_free(ctx, table);
}

zc_counts *zc_counts_new(zc_context *ctx, const zc_diagram *diagram) {
    return count_rows(ctx, diagram, true);
}

void zc_counts_free(zc_context *ctx, zc_counts *counts) {
    zc_table_free(ctx, counts);
}

void zc_node_count(const zc_counts *counts, zc_node node, mpz_ptr count) {
    mpz_t room;
    mpz_set(count, zc_limbs_integer(zc_number_of(counts, node), room));
}

size_t *zc_count_widths(zc_context *ctx, const zc_diagram *diagram) {
    zc_table *table = count_rows(ctx, diagram, false);
    size_t *widths = ZC_NEW(ctx, size_t, diagram->layers.count);
    for (size_t i = 0; i < diagram->layers.count; i++)
        widths[i] = table->rows[i + 1].width;
    zc_table_free(ctx, table);
    return widths;
}
