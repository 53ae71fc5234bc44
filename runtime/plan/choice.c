#include "runtime/plan/choice.h"

#include "runtime/model/cone.h"
#include "runtime/vtree/cost/nets.h"
#include "runtime/vtree/restriction.h"

// Lists under each vnode the indicators that go just above it: beside the last item that they
// depend on, so that they are not remembered for long.
static zc_lists place_indicators(zc_context *ctx, const zc_model *model, const zc_vtree *named) {
    const uint32_t count = model->universe.item_count - named->item_count;
    uint32_t *anchors = ZC_NEW(ctx, uint32_t, count);
    uint32_t conjunct_count = 0;
    const zc_formula *conjuncts =
        zc_conjuncts_of(model->formulas, &model->constraint, &conjunct_count);
    zc_cone cone = {0};
    for (uint32_t i = 0; i < conjunct_count; i++) {
        zc_find_cone(ctx, &cone, model->formulas, &conjuncts[i], 1);
        uint32_t last = cone.atoms ? named->vnode_count : 0;
        for (size_t k = 0; k < cone.items.count; k++)
            if (cone.items.data[k] < named->item_count)
                last = ZC_MAX(last, named->leaf_of[cone.items.data[k]]);
        for (size_t k = 0; k < cone.items.count; k++)
            if (cone.items.data[k] >= named->item_count)
                anchors[cone.items.data[k] - named->item_count] = last;
    }
    zc_pair *places = ZC_NEW(ctx, zc_pair, count);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t vnode = ZC_MIN(anchors[i], zc_vtree_root(named));
        while (!zc_is_leaf(named, vnode))
            vnode--;
        uint32_t parent = named->vnodes[vnode].parent;
        bool on_left = parent != ZC_NONE && named->vnodes[parent].left == vnode;
        places[i] = (zc_pair){on_left ? parent : vnode, named->item_count + i};
    }
    zc_lists placed = zc_lists_group(ctx, named->vnode_count, places, count);
    zc_cone_free(ctx, &cone);
    zc_free(ctx, anchors);
    zc_free(ctx, places);
    return placed;
}

// A right-linear vtree stays so.
static zc_vtree *with_indicators(zc_context *ctx, const zc_model *model, const zc_vtree *named) {
    const uint32_t item_count = model->universe.item_count;
    if (named->item_count == item_count)
        return zc_vtree_copy(ctx, named);
    if (named->item_count == 0)
        return zc_vtree_linear(ctx, item_count, NULL);
    zc_lists placed = place_indicators(ctx, model, named);
    zc_children *joins = ZC_NEW(ctx, zc_children, item_count);
    uint32_t *node_of = ZC_NEW(ctx, uint32_t, named->vnode_count);
    uint32_t join_count = 0;
    for (uint32_t v = 0; v < named->vnode_count; v++) {
        const zc_vnode *vnode = &named->vnodes[v];
        node_of[v] = vnode->item;
        if (!zc_is_leaf(named, v)) {
            joins[join_count] = (zc_children){node_of[vnode->left], node_of[vnode->right]};
            node_of[v] = item_count + join_count++;
        }
        for (uint32_t i = 0; i < zc_list_length(&placed, v); i++) {
            joins[join_count] = (zc_children){zc_list(&placed, v)[i], node_of[v]};
            node_of[v] = item_count + join_count++;
        }
    }
    zc_vtree *vtree = zc_vtree_new(ctx, item_count, joins);
    zc_lists_free(ctx, &placed);
    zc_free(ctx, joins);
    zc_free(ctx, node_of);
    return vtree;
}

zc_vtree *zc_fixed_vtree(zc_context *ctx, const zc_model *model,
                         const zc_compile_options *options) {
    const uint32_t named_count = model->universe.named_count;
    if (options->vtree_kind == ZC_VTREE_GIVEN) {
        uint32_t given_count = options->vtree->item_count;
        if (given_count != named_count && given_count != model->universe.item_count)
            zc_fail(ctx, ZC_BAD_INPUT, "the vtree has %u variables, but there are %u items",
                    given_count, named_count);
        return with_indicators(ctx, model, options->vtree);
    }
    if (options->vtree_kind != ZC_VTREE_INPUT && options->vtree_kind != ZC_VTREE_BALANCED)
        return NULL;
    zc_vtree *named = options->vtree_kind == ZC_VTREE_INPUT
                          ? zc_vtree_linear(ctx, named_count, NULL)
                          : zc_vtree_balanced(ctx, named_count);
    zc_vtree *vtree = with_indicators(ctx, model, named);
    zc_vtree_free(ctx, named);
    return vtree;
}

zc_choice zc_make_choice(zc_context *ctx, const zc_model *model, const zc_spec *spec,
                         const zc_compile_options *options, bool count_only) {
    const uint32_t item_count = model->universe.item_count;
    const zc_vtree_goal goal = {options->vtree_kind, count_only};
    const bool is_empty = spec->model_items[0] == ZC_NONE;
    zc_choice choice = {.whole = zc_fixed_vtree(ctx, model, options)};
    zc_hypergraph *hypergraph = zc_spec_hypergraph(ctx, spec);
    if (choice.whole) {
        zc_vtree *core =
            is_empty ? zc_vtree_linear(ctx, 1, NULL)
                     : zc_vtree_onto(ctx, choice.whole, spec->model_items, spec->item_count);
        zc_candidate only = zc_assess_vtree(ctx, hypergraph, core, goal);
        only.kind = options->vtree_kind;
        ZC_PUSH(ctx, choice.candidates, only);
    } else {
        choice.candidates = zc_search_vtrees(ctx, hypergraph, goal);
        choice.whole = is_empty ? zc_vtree_linear(ctx, item_count, NULL)
                                : zc_vtree_extend(ctx, choice.candidates.data[0].vtree,
                                                  spec->model_items, item_count);
    }
    zc_hypergraph_free(ctx, hypergraph);
    return choice;
}

void zc_choice_free(zc_context *ctx, zc_choice *choice) {
    for (size_t i = 0; i < choice->candidates.count; i++)
        zc_vtree_free(ctx, choice->candidates.data[i].vtree);
    zc_free(ctx, choice->candidates.data);
    zc_vtree_free(ctx, choice->whole);
}
