#include "runtime/query/sets/walk.h"

zc_walker zc_walker_new(zc_context *ctx, const zc_diagram *diagram) {
    // Pending nodes lie on disjoint parts of the vtree, so there is at most one for each item.
    size_t most = (size_t)diagram->vtree->item_count + 1;
    return (zc_walker){.table = zc_table_new(ctx, diagram),
                       .pending = ZC_NEW(ctx, zc_node, most),
                       .items = ZC_NEW(ctx, uint32_t, most)};
}

void zc_walker_free(zc_context *ctx, zc_walker *walker) {
    zc_table_free(ctx, walker->table);
    zc_free(ctx, walker->pending);
    zc_free(ctx, walker->items);
}

static zc_fork fork_at(const zc_table *table, zc_node node, zc_element room[2]) {
    zc_fork fork = {node, 2, room};
    const zc_layer *layer = zc_row_of(table, node)->layer;
    if (layer) {
        fork.count = zc_elements(table->diagram, layer, node, room, &fork.elements);
    } else {
        room[0] = (zc_element){ZC_EPSILON, ZC_EPSILON};
        room[1] = (zc_element){zc_literal(zc_terminal_item(node)), ZC_EPSILON};
    }
    return fork;
}

void zc_walk(zc_context *ctx, zc_walker *walker, zc_node top, zc_chooser *choose, void *argument) {
    size_t depth = 0;
    if (top != ZC_EPSILON)
        walker->pending[depth++] = top;
    walker->item_count = 0;
    while (depth > 0) {
        zc_poll_at(ctx, ++walker->steps);
        zc_node node = walker->pending[--depth];
        uint32_t item = zc_terminal_item(node);
        if (!zc_is_decision(walker->table->diagram, node) && node == zc_literal(item)) {
            walker->items[walker->item_count++] = item;
            continue;
        }
        zc_element room[2];
        zc_fork fork = fork_at(walker->table, node, room);
        zc_element taken = fork.elements[choose(ctx, argument, fork)];
        if (taken.sub != ZC_EPSILON)
            walker->pending[depth++] = taken.sub;
        if (taken.prime != ZC_EPSILON)
            walker->pending[depth++] = taken.prime;
    }
}

zc_set zc_walked_set(zc_walker *walker) {
    zc_sort_indexes(walker->items, walker->item_count);
    return (zc_set){walker->items, walker->item_count};
}
