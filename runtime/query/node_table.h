// A value for each node of a diagram, for the queries that go through it from the bottom up. Values
// are kept in rows: one for the terminals, then one for each layer. Each row has its own width, and
// can be freed once no later layer refers to it.
#ifndef ZC_QUERY_NODE_TABLE_H
#define ZC_QUERY_NODE_TABLE_H

#include "runtime/base/lists.h"
#include "runtime/diagram/diagram.h"
#include "runtime/query/limbs.h"

enum { ZC_BLOCK_BITS = 6 }; // nodes are located in blocks of 2^6

typedef struct zc_row {
    zc_node first, end;
    const zc_layer *layer; // NULL for the terminals
    size_t width;          // limbs in a number
    void *cells;           // a block that the table owns, or NULL
} zc_row;

typedef struct zc_table {
    const zc_diagram *diagram;
    uint32_t row_count;
    zc_row *rows;
    uint32_t *row_at;  // by block, the row of its first node
    zc_lists last_use; // by row, the rows that no later one refers to; found when first needed
} zc_table;

// The rows have no cells yet.
zc_table *zc_table_new(zc_context *ctx, const zc_diagram *diagram);
void zc_table_free(zc_context *ctx, zc_table *table);

// Gives the row a zero of `width` limbs for each node.
mp_limb_t *zc_row_of_zeros(zc_context *ctx, zc_row *row, size_t width);

// Works out the cells of the row's nodes from `begin` up to `end`.
typedef void zc_row_filler(const zc_table *table, const zc_row *row, zc_node begin, zc_node end);

// Runs `fill` over the whole row, a piece at a time and on all threads.
void zc_fill_row(zc_context *ctx, const zc_table *table, const zc_row *row, zc_row_filler *fill);

// Frees the cells that no row after `done` needs. Those of the terminals and the root stay.
void zc_table_release(zc_context *ctx, zc_table *table, const zc_row *done);

static inline zc_row *zc_row_of(const zc_table *table, zc_node node) {
    zc_row *row = table->rows + table->row_at[node >> ZC_BLOCK_BITS];
    while (node >= row->end)
        row++;
    return row;
}

static inline mp_limb_t *zc_row_cell(const zc_row *row, zc_node node) {
    return (mp_limb_t *)row->cells + (node - row->first) * row->width;
}

static inline zc_limbs zc_number_of(const zc_table *table, zc_node node) {
    const zc_row *row = zc_row_of(table, node);
    return (zc_limbs){zc_row_cell(row, node), row->width};
}

#endif
