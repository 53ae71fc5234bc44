#include "runtime/query/node_table.h"

#include "runtime/base/threads/parallel.h"

enum { NODES_PER_TASK = 1 << 13 };

static size_t block_count(const zc_diagram *diagram) {
    return ((diagram->node_end - 1) >> ZC_BLOCK_BITS) + 1;
}

zc_table *zc_table_new(zc_context *ctx, const zc_diagram *diagram) {
    zc_table *table = ZC_NEW(ctx, zc_table, 1);
    table->diagram = diagram;
    table->row_count = (uint32_t)diagram->layers.count + 1;
    zc_row *rows = table->rows = ZC_NEW(ctx, zc_row, table->row_count);
    rows[0].end = zc_literal(diagram->vtree->item_count);
    for (size_t i = 0; i < diagram->layers.count; i++) {
        const zc_layer *layer = &diagram->layers.data[i];
        rows[i + 1] = (zc_row){layer->first, layer->first + layer->count, layer, 0, NULL};
    }
    table->row_at = ZC_NEW(ctx, uint32_t, block_count(diagram));
    uint32_t row = 0;
    for (size_t block = 0; block < block_count(diagram); block++) {
        while (block << ZC_BLOCK_BITS >= rows[row].end)
            row++;
        table->row_at[block] = row;
    }
    return table;
}

void zc_table_free(zc_context *ctx, zc_table *table) {
    if (!table)
        return;
    for (uint32_t i = 0; i < table->row_count; i++)
        zc_free(ctx, table->rows[i].cells);
    zc_lists_free(ctx, &table->last_use);
    zc_free(ctx, table->row_at);
    zc_free(ctx, table->rows);
    zc_free(ctx, table);
}

mp_limb_t *zc_row_of_zeros(zc_context *ctx, zc_row *row, size_t width) {
    row->width = width;
    row->cells = zc_alloc(ctx, row->end - row->first, width * sizeof(mp_limb_t));
    return row->cells;
}

typedef struct row_job {
    const zc_table *table;
    const zc_row *row;
    zc_row_filler *fill;
} row_job;

static void fill_piece(zc_context *ctx, void *argument, size_t index, unsigned worker) {
    (void)worker;
    const row_job *job = argument;
    zc_node begin = job->row->first + (zc_node)index * NODES_PER_TASK;
    zc_poll(ctx);
    job->fill(job->table, job->row, begin,
              begin + ZC_MIN(job->row->end - begin, (zc_node)NODES_PER_TASK));
}

void zc_fill_row(zc_context *ctx, const zc_table *table, const zc_row *row, zc_row_filler *fill) {
    zc_parallel_for(ctx, (row->end - row->first - 1) / NODES_PER_TASK + 1, fill_piece,
                    &(row_job){table, row, fill});
}

static void stamp_children(const zc_layer *layer, uint32_t stamp, uint32_t *stamps) {
    if (layer->branches) {
        for (size_t i = 0, count = layer->count; i < count; i++) {
            zc_branch branch = layer->branches[i];
            stamps[branch.low >> ZC_BLOCK_BITS] = stamps[branch.high >> ZC_BLOCK_BITS] = stamp;
        }
        return;
    }
    for (size_t i = 0, count = layer->starts[layer->count]; i < count; i++) {
        zc_element element = layer->elements[i];
        stamps[element.prime >> ZC_BLOCK_BITS] = stamps[element.sub >> ZC_BLOCK_BITS] = stamp;
    }
}

// Uses are traced by block, which needs no search. A row that shares a block with its neighbour
// may live as long as that does.
static zc_lists find_last_uses(zc_context *ctx, const zc_table *table) {
    uint32_t *last_user = ZC_NEW(ctx, uint32_t, block_count(table->diagram));
    for (uint32_t i = 1; i < table->row_count; i++)
        stamp_children(table->rows[i].layer, i, last_user);

    const zc_row *root_row = zc_row_of(table, table->diagram->root);
    zc_pairs uses = {0};
    for (uint32_t i = 1; i < table->row_count; i++) {
        const zc_row *row = &table->rows[i];
        uint32_t last = i;
        for (size_t block = row->first >> ZC_BLOCK_BITS; block << ZC_BLOCK_BITS < row->end; block++)
            last = ZC_MAX(last, last_user[block]);
        if (row != root_row)
            ZC_PUSH(ctx, uses, (zc_pair){last, i});
    }
    zc_lists last_use = zc_lists_group(ctx, table->row_count, uses.data, uses.count);
    zc_free(ctx, uses.data);
    zc_free(ctx, last_user);
    return last_use;
}

void zc_table_release(zc_context *ctx, zc_table *table, const zc_row *done) {
    if (table->last_use.count == 0)
        table->last_use = find_last_uses(ctx, table);
    uint32_t index = (uint32_t)(done - table->rows);
    for (uint32_t i = 0; i < zc_list_length(&table->last_use, index); i++) {
        zc_row *row = &table->rows[zc_list(&table->last_use, index)[i]];
        zc_free(ctx, row->cells);
        row->cells = NULL;
    }
}
