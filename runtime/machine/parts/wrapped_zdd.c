#include "runtime/machine/parts/wrapped_zdd.h"

#include <assert.h>

typedef struct wrapped_zdd {
    zc_part part;
    const zc_vtree *tree;
    const zc_diagram *zdd;
    zc_layer *layers; // by item; empty where the ZDD never asks about it
} wrapped_zdd;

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
        *node =
            is_indicator ? from : zc_follow_zdd(&layer, item, from, move->swapped ? *node : other);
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

zc_layer *zc_layers_by_item(zc_context *ctx, const zc_diagram *zdd, uint32_t item_count) {
    assert(zdd->form == ZC_FORM_ZSDD && zc_vtree_is_linear(zdd->vtree));
    zc_layer *layers = ZC_NEW(ctx, zc_layer, item_count);
    for (size_t i = 0; i < zdd->layers.count; i++)
        layers[zc_decided_item(zdd->vtree, zdd->layers.data[i].vnode)] = zdd->layers.data[i];
    return layers;
}

void zc_add_wrapped_zdd(zc_context *ctx, zc_machine *machine, const zc_diagram *zdd) {
    wrapped_zdd *wrapped = ZC_ARENA_NEW(ctx, &machine->arena, wrapped_zdd, 1);
    *wrapped = (wrapped_zdd){{.class = &WRAPPED_ZDD, .words = 1}, machine->tree, zdd, NULL};
    wrapped->layers =
        zc_arena_adopt(ctx, &machine->arena, zc_layers_by_item(ctx, zdd, machine->item_count));
    zc_machine_add(ctx, machine, &wrapped->part);
}
