#include "runtime/plan/placement.h"
#include "runtime/model/cone.h"
#include "runtime/vtree/restriction.h"

// `base` is over the `items` that have no anchor, or over the first ones if that is NULL. Each
// other item goes just left of its anchor, which is a leaf of `base`.
static zc_vtree *insert_items(zc_context *ctx, const zc_vtree *base, const uint32_t *items,
                              const uint32_t *anchors, uint32_t item_count) {
    zc_pairs places = {0};
    for (uint32_t item = item_count; item-- > 0;) {
        if (anchors[item] == ZC_NONE)
            continue;
        const uint32_t parent = base->vnodes[anchors[item]].parent;
        const bool on_left = parent != ZC_NONE && base->vnodes[parent].left == anchors[item];
        ZC_PUSH(ctx, places, (zc_pair){on_left ? parent : anchors[item], item});
    }
    zc_lists placed = zc_lists_group(ctx, base->vnode_count, places.data, places.count);
    zc_children *inner = ZC_NEW(ctx, zc_children, item_count);
    uint32_t *node_of = ZC_NEW(ctx, uint32_t, base->vnode_count);
    uint32_t inner_count = 0;
    for (uint32_t v = 0; v < base->vnode_count; v++) {
        const zc_vnode *vnode = &base->vnodes[v];
        if (zc_is_leaf(base, v)) {
            node_of[v] = items ? items[vnode->item] : vnode->item;
        } else {
            inner[inner_count] = (zc_children){node_of[vnode->left], node_of[vnode->right]};
            node_of[v] = item_count + inner_count++;
        }
        for (uint32_t i = 0; i < zc_list_length(&placed, v); i++) {
            inner[inner_count] = (zc_children){zc_list(&placed, v)[i], node_of[v]};
            node_of[v] = item_count + inner_count++;
        }
    }
    zc_vtree *vtree = zc_vtree_new(ctx, item_count, inner);
    zc_lists_free(ctx, &placed);
    zc_free(ctx, places.data);
    zc_free(ctx, inner);
    zc_free(ctx, node_of);
    return vtree;
}

static uint32_t *no_anchors(zc_context *ctx, uint32_t item_count) {
    uint32_t *anchors = ZC_NEW_UNSET(ctx, uint32_t, item_count);
    for (uint32_t item = 0; item < item_count; item++)
        anchors[item] = ZC_NONE;
    return anchors;
}

// Sets of items that are tied together: pairs of a set's number and an item.
typedef struct scopes {
    zc_pairs members;
    uint32_t count;
} scopes;

static void add_member(zc_context *ctx, scopes *all, const zc_formulas *formulas, uint32_t scope,
                       zc_formula condition) {
    const zc_formula_node *node = zc_node_of(formulas, condition);
    if (node->kind == ZC_CHOSEN)
        ZC_PUSH(ctx, all->members, (zc_pair){scope, node->item});
}

// One for each vertex, with the items of all subgraphs' edges at it.
static void add_vertex_scopes(zc_context *ctx, scopes *all, const zc_formulas *formulas,
                              const zc_indexes *subgraphs) {
    const uint32_t first = all->count;
    for (size_t i = 0; i < subgraphs->count; i++) {
        const zc_subgraph *subgraph = formulas->subgraphs.data[subgraphs->data[i]];
        const zc_graph *graph = subgraph->graph;
        for (uint32_t v = 0; v < graph->vertex_count; v++)
            add_member(ctx, all, formulas, first + v, zc_vertex_present(subgraph, v));
        for (uint32_t e = 0; e < graph->edge_count; e++) {
            add_member(ctx, all, formulas, first + graph->edges[e].u, subgraph->edges[e]);
            add_member(ctx, all, formulas, first + graph->edges[e].v, subgraph->edges[e]);
        }
        all->count = ZC_MAX(all->count, first + graph->vertex_count);
    }
}

// A conjunct with a graph constraint in it is tied to everything, and so says nothing.
static zc_lists find_scopes(zc_context *ctx, const zc_model *model) {
    scopes all = {0};
    const zc_formula *conjuncts = zc_conjuncts_of(model->formulas, &model->constraint, &all.count);
    zc_cone cone = {0};
    for (uint32_t i = 0; i < all.count; i++) {
        zc_find_cone(ctx, &cone, model->formulas, &conjuncts[i], 1);
        for (size_t k = 0; !cone.atoms && k < cone.items.count; k++)
            ZC_PUSH(ctx, all.members, (zc_pair){i, cone.items.data[k]});
    }
    zc_find_cone(ctx, &cone, model->formulas, &model->constraint, 1);
    add_vertex_scopes(ctx, &all, model->formulas, &cone.subgraphs);
    const zc_lists lists = zc_lists_group(ctx, all.count, all.members.data, all.members.count);
    zc_cone_free(ctx, &cone);
    zc_free(ctx, all.members.data);
    return lists;
}

// Gives the scope's items that have no leaf yet the last leaf of those that have.
static void share_last_leaf(const zc_lists *lists, uint32_t scope, uint32_t *leaves) {
    const uint32_t *items = zc_list(lists, scope);
    uint32_t last = ZC_NONE;
    for (uint32_t i = 0; i < zc_list_length(lists, scope); i++)
        if (leaves[items[i]] != ZC_NONE && (last == ZC_NONE || leaves[items[i]] > last))
            last = leaves[items[i]];
    for (uint32_t i = 0; i < zc_list_length(lists, scope); i++)
        if (leaves[items[i]] == ZC_NONE)
            leaves[items[i]] = last;
}

zc_vtree *zc_place_further_items(zc_context *ctx, const zc_model *model, const zc_vtree *given) {
    const uint32_t item_count = model->universe.item_count;
    if (given->item_count == item_count)
        return zc_vtree_copy(ctx, given);
    if (given->item_count == 0)
        return zc_vtree_linear(ctx, item_count, NULL);

    zc_lists lists = find_scopes(ctx, model);
    uint64_t *by_size = ZC_NEW(ctx, uint64_t, lists.count);
    for (uint32_t scope = 0; scope < lists.count; scope++)
        by_size[scope] = (uint64_t)zc_list_length(&lists, scope) << 32 | scope;
    zc_sort_words(by_size, lists.count);
    uint32_t *leaves = no_anchors(ctx, item_count);
    for (uint32_t item = 0; item < given->item_count; item++)
        leaves[item] = given->leaf_of[item];
    for (uint32_t i = 0; i < lists.count; i++)
        share_last_leaf(&lists, (uint32_t)by_size[i], leaves);

    uint32_t last_leaf = zc_vtree_root(given);
    while (!zc_is_leaf(given, last_leaf))
        last_leaf--;
    for (uint32_t item = 0; item < item_count; item++)
        leaves[item] = item < given->item_count ? ZC_NONE : ZC_MIN(leaves[item], last_leaf);
    zc_vtree *vtree = insert_items(ctx, given, NULL, leaves, item_count);
    zc_lists_free(ctx, &lists);
    zc_free(ctx, by_size);
    zc_free(ctx, leaves);
    return vtree;
}

uint32_t *zc_units_of(zc_context *ctx, const zc_spec *spec) {
    if (spec->variables.count == 0)
        return NULL;
    uint32_t *unit_of = ZC_NEW(ctx, uint32_t, spec->item_count);
    for (size_t i = 0; i < spec->variables.count; i++)
        for (uint32_t k = 1; k < spec->variables.data[i].count; k++)
            unit_of[spec->variables.data[i].first + k] = ZC_NONE;
    for (uint32_t item = 1; item < spec->item_count; item++)
        unit_of[item] = unit_of[item - 1] + (unit_of[item] != ZC_NONE);
    return unit_of;
}

typedef struct spreading {
    const zc_spec *spec;
    const uint32_t *unit_of;
    const zc_vtree *of_units;
    uint32_t *goes_before; // by unit: the one that it moves to the left of, or ZC_NONE
    bool *is_edge;         // by unit; those never move
} spreading;

static uint32_t unit_of_item(const spreading *s, uint32_t item) {
    return s->unit_of && item != ZC_NONE ? s->unit_of[item] : item;
}

static uint32_t unit_of_condition(const spreading *s, zc_formula condition) {
    return unit_of_item(s, zc_item_of(s->spec->formulas, condition));
}

static uint32_t final_unit(const spreading *s, uint32_t unit) {
    return s->goes_before[unit] == ZC_NONE || s->is_edge[unit] ? unit : s->goes_before[unit];
}

static void put_before(const spreading *s, uint32_t unit, uint32_t edge) {
    const uint32_t *leaf_of = s->of_units->leaf_of;
    s->is_edge[edge] = true;
    if (unit != ZC_NONE && leaf_of[edge] < leaf_of[final_unit(s, unit)])
        s->goes_before[unit] = edge;
}

static void put_ends_first(const spreading *s, const zc_subgraph *subgraph) {
    for (uint32_t e = 0; e < subgraph->graph->edge_count; e++) {
        const uint32_t edge = unit_of_condition(s, subgraph->edges[e]);
        if (edge == ZC_NONE)
            continue;
        put_before(s, unit_of_condition(s, subgraph->vertices[subgraph->graph->edges[e].u]), edge);
        put_before(s, unit_of_condition(s, subgraph->vertices[subgraph->graph->edges[e].v]), edge);
    }
}

zc_vtree *zc_spread_units(zc_context *ctx, const zc_spec *spec, const uint32_t *unit_of,
                          const zc_ties *ties, const zc_vtree *of_units) {
    const uint32_t unit_count = of_units->item_count;
    const spreading s = {spec, unit_of, of_units, no_anchors(ctx, unit_count),
                         ZC_NEW(ctx, bool, unit_count)};
    for (size_t i = 0; i < spec->primitives.count; i++)
        if (spec->primitives.data[i].subgraph->vertices)
            put_ends_first(&s, spec->primitives.data[i].subgraph);
    for (uint32_t unit = 0; unit < ties->edges.count; unit++)
        for (uint32_t i = 0; i < zc_list_length(&ties->edges, unit); i++)
            put_before(&s, unit, unit_of_item(&s, zc_list(&ties->edges, unit)[i]));

    // The last item of a unit that stays has its leaf.
    zc_indexes units = {0};
    zc_indexes items = {0};
    for (uint32_t item = 0; item < spec->item_count; item++) {
        const uint32_t unit = unit_of_item(&s, item);
        const bool is_last = item + 1 == spec->item_count || unit_of_item(&s, item + 1) != unit;
        if (is_last && final_unit(&s, unit) == unit) {
            ZC_PUSH(ctx, units, unit);
            ZC_PUSH(ctx, items, item);
        }
    }
    zc_vtree *base = zc_vtree_onto(ctx, of_units, units.data, (uint32_t)units.count);
    uint32_t *anchors = no_anchors(ctx, spec->item_count);
    for (uint32_t item = 0; item < spec->item_count; item++) {
        const uint32_t unit = final_unit(&s, unit_of_item(&s, item));
        const uint32_t place = zc_rank(units.data, (uint32_t)units.count, unit);
        if (items.data[place] != item)
            anchors[item] = base->leaf_of[place];
    }
    zc_vtree *vtree = insert_items(ctx, base, items.data, anchors, spec->item_count);
    zc_vtree_free(ctx, base);
    zc_free(ctx, anchors);
    zc_free(ctx, units.data);
    zc_free(ctx, items.data);
    zc_free(ctx, s.goes_before);
    zc_free(ctx, s.is_edge);
    return vtree;
}
