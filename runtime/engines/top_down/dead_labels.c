// One pass up finds the labels that have sets, and one pass down those that are in use.
#include "runtime/engines/top_down/dead_labels.h"

enum { EMPTY = 0, HAS_SETS, IN_USE };

static uint8_t *drop_empty(zc_context *ctx, zc_unreduced_layer *unreduced, const uint8_t *primes,
                           const uint8_t *subs) {
    uint8_t *marks = ZC_NEW(ctx, uint8_t, unreduced->starts.count - 1);
    for (size_t label = 0, i = 0; label < unreduced->starts.count - 1; label++) {
        for (; i < unreduced->starts.data[label + 1]; i++) {
            zc_element *element = &unreduced->elements.data[i];
            if (primes[element->prime] != EMPTY && subs[element->sub] != EMPTY)
                marks[label] = HAS_SETS;
            else
                *element = (zc_element){0, 0};
        }
    }
    return marks;
}

static void drop_unused(zc_unreduced_layer *unreduced, const uint8_t *marks, uint8_t *primes,
                        uint8_t *subs) {
    for (size_t label = 0, i = 0; label < unreduced->starts.count - 1; label++) {
        for (; i < unreduced->starts.data[label + 1]; i++) {
            zc_element *element = &unreduced->elements.data[i];
            if (marks[label] == IN_USE)
                primes[element->prime] = subs[element->sub] = IN_USE;
            else
                *element = (zc_element){0, 0};
        }
    }
}

void zc_drop_dead_labels(zc_context *ctx, const zc_vtree *vtree,
                         zc_unreduced_layer *unreduced_layers, zc_node *const *terminals,
                         const size_t *label_counts) {
    const zc_vnode *vnodes = vtree->vnodes;
    uint8_t **marks = ZC_NEW(ctx, uint8_t *, vtree->vnode_count);
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        if (!zc_is_leaf(vtree, v)) {
            marks[v] = drop_empty(ctx, &unreduced_layers[v], marks[vnodes[v].left],
                                  marks[vnodes[v].right]);
            continue;
        }
        marks[v] = ZC_NEW(ctx, uint8_t, label_counts[v]);
        for (size_t label = 0; label < label_counts[v]; label++)
            marks[v][label] = terminals[v][label] == ZC_BOTTOM ? EMPTY : HAS_SETS;
    }
    marks[zc_vtree_root(vtree)][1] = IN_USE;
    for (uint32_t v = vtree->vnode_count; v-- > 0;) {
        if (!zc_is_leaf(vtree, v))
            drop_unused(&unreduced_layers[v], marks[v], marks[vnodes[v].left],
                        marks[vnodes[v].right]);
        zc_free(ctx, marks[v]);
    }
    zc_free(ctx, marks);
}
