// Puts a diagram in its standard order, from the bottom up: once the children of a layer have
// their final numbers, its nodes are sorted by their elements.
#include "runtime/diagram/reduce.h"

#include <stdlib.h>
#include <string.h>

// A node of the layer, with its branch or its first element as the key.
typedef struct entry {
    uint64_t key;
    uint32_t index;
} entry;

// A radix sort by bytes, which skips those in which all keys agree.
static entry *sort_by_key(zc_context *ctx, entry *entries, uint32_t count) {
    uint64_t varying = 0;
    for (uint32_t i = 0; i < count; i++)
        varying |= entries[i].key ^ entries[0].key;
    entry *spare = ZC_NEW_UNSET(ctx, entry, count);
    for (unsigned shift = 0; shift < 64; shift += 8) {
        if (!(uint8_t)(varying >> shift))
            continue;
        uint32_t places[UINT8_MAX + 2] = {0};
        for (uint32_t i = 0; i < count; i++)
            places[(uint8_t)(entries[i].key >> shift) + 1]++;
        for (unsigned byte = 0; byte < UINT8_MAX; byte++)
            places[byte + 1] += places[byte];
        for (uint32_t i = 0; i < count; i++)
            spare[places[(uint8_t)(entries[i].key >> shift)]++] = entries[i];
        entry *sorted = spare;
        spare = entries;
        entries = sorted;
    }
    zc_free(ctx, spare);
    return entries;
}

static int compare_nodes(const void *a, const void *b, void *argument) {
    const zc_layer *layer = argument;
    const uint32_t *first = &layer->starts[((const entry *)a)->index];
    const uint32_t *second = &layer->starts[((const entry *)b)->index];
    uint32_t i = first[0];
    uint32_t k = second[0];
    for (; i < first[1] && k < second[1]; i++, k++) {
        uint64_t first_key = zc_element_key(layer->elements[i]);
        uint64_t second_key = zc_element_key(layer->elements[k]);
        if (first_key != second_key)
            return first_key < second_key ? -1 : 1;
    }
    return (i < first[1]) - (k < second[1]);
}

// Returns the nodes in their new order, as does the next function.
static entry *sort_branches(zc_context *ctx, zc_layer *layer) {
    entry *order = ZC_NEW_UNSET(ctx, entry, layer->count);
    for (uint32_t i = 0; i < layer->count; i++)
        order[i] = (entry){zc_branch_key(layer->branches[i]), i};
    order = sort_by_key(ctx, order, layer->count);
    for (uint32_t i = 0; i < layer->count; i++)
        layer->branches[i] = (zc_branch){(zc_node)order[i].key, (zc_node)(order[i].key >> 32)};
    return order;
}

static entry *sort_element_lists(zc_context *ctx, zc_layer *layer) {
    entry *order = ZC_NEW_UNSET(ctx, entry, layer->count);
    for (uint32_t i = 0; i < layer->count; i++) {
        zc_element *elements = layer->elements + layer->starts[i];
        zc_sort_elements(elements, layer->starts[i + 1] - layer->starts[i]);
        order[i] = (entry){zc_element_key(*elements), i};
    }
    order = sort_by_key(ctx, order, layer->count);
    for (uint32_t begin = 0, end = 0; begin < layer->count; begin = end) {
        while (end < layer->count && order[end].key == order[begin].key)
            end++;
        qsort_r(order + begin, end - begin, sizeof *order, compare_nodes, layer);
    }

    // The layer keeps its blocks, which may be older than the innermost zc_try.
    uint32_t *starts = zc_copy(ctx, layer->starts, (size_t)layer->count + 1, sizeof *starts);
    zc_element *elements = zc_copy(ctx, layer->elements, starts[layer->count], sizeof *elements);
    for (uint32_t i = 0; i < layer->count; i++) {
        const uint32_t *start = &starts[order[i].index];
        uint32_t length = start[1] - start[0];
        memcpy(layer->elements + layer->starts[i], elements + *start, length * sizeof *elements);
        layer->starts[i + 1] = layer->starts[i] + length;
    }
    zc_free(ctx, starts);
    zc_free(ctx, elements);
    return order;
}

void zc_diagram_sort(zc_context *ctx, zc_diagram *diagram) {
    zc_node *renamed = ZC_NEW_UNSET(ctx, zc_node, diagram->node_end);
    for (zc_node terminal = 0; !zc_is_decision(diagram, terminal); terminal++)
        renamed[terminal] = terminal;
    for (size_t i = 0; i < diagram->layers.count; i++) {
        zc_poll(ctx);
        zc_layer *layer = &diagram->layers.data[i];
        size_t count = 0;
        zc_node *children = zc_layer_children(layer, &count);
        for (size_t k = 0; k < count; k++)
            children[k] = renamed[children[k]];
        entry *order = (layer->branches ? sort_branches : sort_element_lists)(ctx, layer);
        for (uint32_t k = 0; k < layer->count; k++)
            renamed[layer->first + order[k].index] = layer->first + k;
        zc_free(ctx, order);
    }
    diagram->root = renamed[diagram->root];
    zc_free(ctx, renamed);
}
