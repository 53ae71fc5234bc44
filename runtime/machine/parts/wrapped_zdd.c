#include "runtime/machine/parts/wrapped_zdd.h"

#include <assert.h>

typedef struct wrapped_zdd {
    zc_part part;
    const zc_vtree *tree;
    const zc_diagram *zdd;
    zc_layer *layers; // by item; empty where the ZDD never asks about it
} wrapped_zdd;

static zc_node follow(const zc_layer *layer, uint32_t item, zc_node node, bool chosen) {
    if (node - layer->first < layer->count)
        return chosen ? layer->branches[node - layer->first].high
                      : layer->branches[node - layer->first].low;
    if (node == zc_optional(item))
        return ZC_EPSILON;
    if (node == zc_literal(item))
        return chosen ? ZC_EPSILON : ZC_BOTTOM;
    return chosen ? ZC_BOTTOM : node;
}

static void advance(zc_context *ctx, const zc_part *part, const zc_move *move, zc_batch batch) {
    (void)ctx;
    const wrapped_zdd *wrapped = (const wrapped_zdd *)part;
    const zc_vnode *vnode = &wrapped->tree->vnodes[move->node];
    zc_word *node = batch.states + part->offset;
    if (!move->other) {
        // The placeholder that starts the search holds the root; any other leaf, its decision.
        *node = move->node == 0 ? wrapped->zdd->root : move->chosen;
        return;
    }
    const uint32_t item = wrapped->tree->vnodes[vnode->right].item;
    const bool is_indicator = item >= wrapped->zdd->vtree->item_count;
    const zc_layer layer = wrapped->layers[item];
    const zc_word other = move->other[part->offset];
    for (size_t i = 0; i < batch.count; i++, node += batch.stride) {
        const zc_node from = (zc_node)(move->swapped ? other : *node);
        *node = is_indicator ? from : follow(&layer, item, from, move->swapped ? *node : other);
        zc_prune_if(&batch.fates[i], *node == ZC_BOTTOM, ZC_PRUNED_NOT_WRAPPED);
    }
}

static void describe(zc_context *ctx, const zc_part *part, uint32_t node, const zc_word *state,
                     zc_facts *facts) {
    (void)node;
    ZC_PUSH(ctx, *facts,
            (zc_fact){ZC_FACT_WRAPPED_NODE, ZC_NONE, ZC_TRUE, (int64_t)state[part->offset], 0});
}

static const zc_part_class WRAPPED_ZDD = {.advance = advance, .describe = describe};

void zc_add_wrapped_zdd(zc_context *ctx, zc_machine *machine, const zc_diagram *zdd) {
    assert(zdd->form == ZC_FORM_ZSDD && zc_vtree_is_linear(zdd->vtree));
    wrapped_zdd *wrapped = ZC_ARENA_NEW(ctx, &machine->arena, wrapped_zdd, 1);
    *wrapped = (wrapped_zdd){{.class = &WRAPPED_ZDD, .words = 1}, machine->tree, zdd, NULL};
    wrapped->layers = ZC_ARENA_NEW(ctx, &machine->arena, zc_layer, machine->item_count);
    const zc_vnode *vnodes = zdd->vtree->vnodes;
    for (size_t i = 0; i < zdd->layers.count; i++)
        wrapped->layers[vnodes[vnodes[zdd->layers.data[i].vnode].left].item] = zdd->layers.data[i];
    zc_machine_add(ctx, machine, &wrapped->part);
}
