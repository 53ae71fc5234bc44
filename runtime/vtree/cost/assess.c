// Estimates the cost of a whole vtree. Each vnode takes over the cut of its larger child and
// adds the items of the smaller, so an item is added O(log items) times however wide the cuts are.
#include "runtime/tuning.h"
#include "runtime/vtree/cost/cost.h"

#include <math.h>

// Where a vertex of the primal graph stands to the items that have been added.
typedef enum vertex_place {
    FAR,            // it is none of them, nor next to one
    SEPARATOR,      // it is next to one
    SEPARATING_HUB, // likewise, but it is priced as if it had no neighbours in the separator
    INSIDE,         // it is one of them
} vertex_place;

typedef struct assessment {
    zc_context *ctx;
    const zc_costs *costs;
    const zc_vtree *vtree;
    zc_side *sides; // by vnode
    double *merges; // by vnode, in bits
    zc_candidate result;

    uint32_t *inside, *arriving; // pins, by net
    zc_indexes met;              // the nets with arriving pins
    uint32_t cut_nets;

    uint8_t *place;    // by vertex: a vertex_place
    uint32_t *degree;  // by vertex of the separator: its neighbours there
    double *separated; // by vnode: the bits of its separator
    double separator_bits;
    uint32_t separator_size;
} assessment;

// The vertex enters the separator if `change` is +1, and leaves it if -1.
static void change_separator(assessment *a, uint32_t vertex, int change) {
    const float *bits = a->costs->separator_bits;
    const uint32_t *neighbours = zc_list(&a->costs->neighbours, vertex);
    uint32_t degree = 0;
    for (uint32_t i = zc_list_length(&a->costs->neighbours, vertex); i-- > 0;) {
        uint32_t other = neighbours[i];
        if (a->place[other] != SEPARATOR)
            continue;
        degree++;
        a->separator_bits += bits[a->degree[other] + change] - bits[a->degree[other]];
        a->degree[other] += change;
    }
    a->degree[vertex] = degree;
    a->separator_bits += change * (double)bits[degree];
    a->separator_size += change;
}

// A hub would be looked through each time that one of its many neighbours is added.
static bool is_hub(const assessment *a, uint32_t vertex) {
    return zc_list_length(&a->costs->neighbours, vertex) > ZC_COST_HUB_DEGREE;
}

static void change_separator_by_hub(assessment *a, int change) {
    a->separator_bits += change * (double)a->costs->separator_bits[0];
    a->separator_size += change;
}

static void enter_separator(assessment *a, uint32_t vertex) {
    if (is_hub(a, vertex)) {
        change_separator_by_hub(a, +1);
        a->place[vertex] = SEPARATING_HUB;
    } else {
        change_separator(a, vertex, +1);
        a->place[vertex] = SEPARATOR;
    }
}

static void add_vertex(assessment *a, uint32_t vertex) {
    if (a->place[vertex] == SEPARATING_HUB)
        change_separator_by_hub(a, -1);
    else if (a->place[vertex] == SEPARATOR)
        change_separator(a, vertex, -1);
    a->place[vertex] = INSIDE;
    const uint32_t *neighbours = zc_list(&a->costs->neighbours, vertex);
    for (uint32_t i = zc_list_length(&a->costs->neighbours, vertex); i-- > 0;)
        if (a->place[neighbours[i]] == FAR)
            enter_separator(a, neighbours[i]);
}

static void add_item(assessment *a, uint32_t item) {
    const uint32_t *nets = zc_list(&a->costs->nets_of, item);
    for (uint32_t i = zc_list_length(&a->costs->nets_of, item); i-- > 0;) {
        bool counts =
            !a->costs->has_primal_graph || a->costs->kinds[nets[i]].kind == ZC_NET_COUNTER;
        if (counts && a->arriving[nets[i]]++ == 0)
            ZC_PUSH(a->ctx, a->met, nets[i]);
    }
    if (a->costs->has_primal_graph)
        add_vertex(a, item);
}

// Adds the items below `vnode`. Returns their overlap with those that were there, and in `bits`
// what they cut on their own.
static zc_overlap add_subtree(assessment *a, uint32_t vnode, double *bits) {
    for (uint32_t v = a->vtree->vnodes[vnode].first; v <= vnode; v++)
        if (zc_is_leaf(a->vtree, v))
            add_item(a, a->vtree->vnodes[v].item);
    zc_overlap overlap = {0};
    *bits = 0;
    while (a->met.count > 0) {
        uint32_t net = a->met.data[--a->met.count];
        *bits += zc_cut_bits(a->costs, net, a->arriving[net]);
        zc_add_overlap(&overlap, a->costs, net, a->inside[net], a->arriving[net]);
        bool widens = a->costs->kinds[net].kind != ZC_NET_ENDS;
        a->cut_nets += widens && a->inside[net] == 0;
        a->inside[net] += a->arriving[net];
        a->cut_nets -= widens && a->inside[net] == a->costs->nets[net].pin_count;
        a->arriving[net] = 0;
    }
    return overlap;
}

static void clear_item(assessment *a, uint32_t item) {
    const zc_costs *costs = a->costs;
    for (uint32_t i = zc_list_length(&costs->nets_of, item); i-- > 0;)
        a->inside[zc_list(&costs->nets_of, item)[i]] = 0;
    if (!costs->has_primal_graph)
        return;
    a->place[item] = FAR;
    for (uint32_t i = zc_list_length(&costs->neighbours, item); i-- > 0;)
        a->place[zc_list(&costs->neighbours, item)[i]] = FAR;
}

static void clear_subtree(assessment *a, uint32_t vnode) {
    for (uint32_t v = a->vtree->vnodes[vnode].first; v <= vnode; v++)
        if (zc_is_leaf(a->vtree, v))
            clear_item(a, a->vtree->vnodes[v].item);
    a->cut_nets = a->separator_size = 0;
    a->separator_bits = 0;
}

static uint32_t larger_child(const zc_vtree *vtree, uint32_t vnode) {
    const zc_vnode *v = &vtree->vnodes[vnode];
    return zc_vnode_size(vtree, v->left) > zc_vnode_size(vtree, v->right) ? v->left : v->right;
}

static bool is_left_leaf(const zc_vtree *vtree, uint32_t vnode) {
    return zc_is_leaf(vtree, vnode) && vtree->vnodes[vtree->vnodes[vnode].parent].left == vnode;
}

// Records the cut of `vnode`, whose items are those added.
static void record_cut(assessment *a, uint32_t vnode) {
    double bits = a->sides[vnode].states;
    if (a->costs->has_primal_graph) {
        a->separated[vnode] = zc_label_bits(a->separator_bits, a->sides[vnode].size);
        bits += a->separated[vnode];
    }
    a->result.log2_states = fmax(a->result.log2_states, bits);
    // A vertex on the left is adjacent to what follows it, but is not separated by that.
    uint32_t separator_size = is_left_leaf(a->vtree, vnode) ? 0 : a->separator_size;
    a->result.width =
        ZC_MAX(a->result.width, a->costs->has_primal_graph ? separator_size : a->cut_nets);
}

// Prices the vnodes from a leaf up to `top`, along the way that always takes the larger child.
static void climb_to(assessment *a, uint32_t top) {
    const zc_vnode *vnodes = a->vtree->vnodes;
    uint32_t v = top;
    while (!zc_is_leaf(a->vtree, v))
        v = larger_child(a->vtree, v);
    double bits = 0;
    add_subtree(a, v, &bits);
    a->sides[v] = zc_make_side(a->costs, bits, 1);
    record_cut(a, v);
    for (; v != top; v = vnodes[v].parent) {
        uint32_t parent = vnodes[v].parent;
        uint32_t sibling = vnodes[parent].left == v ? vnodes[parent].right : vnodes[parent].left;
        zc_overlap overlap = add_subtree(a, sibling, &bits);
        zc_side added = zc_make_side(a->costs, bits, zc_vnode_size(a->vtree, sibling));
        a->sides[parent] = zc_unite_sides(a->costs, a->sides[v], added, overlap);
        a->merges[parent] =
            zc_merge_bits(a->costs, &a->sides[v], &added, &a->sides[parent], overlap);
        record_cut(a, parent);
        zc_poll_at(a->ctx, parent);
    }
    clear_subtree(a, top);
}

// A label has one element for each way in which the left child can bear on the right.
static double separator_merge_bits(const assessment *a, uint32_t vnode) {
    const zc_vnode *v = &a->vtree->vnodes[vnode];
    double own = a->separated[vnode];
    if (zc_is_leaf(a->vtree, v->left))
        return own + 1;
    return fmax(own, fmax(a->separated[v->left], a->separated[v->right]));
}

static double total_bits(assessment *a) {
    const zc_vtree *vtree = a->vtree;
    uint32_t spine = zc_vtree_root(vtree);
    double most = 0;
    for (uint32_t v = vtree->vnode_count; v-- > 0;) {
        if (zc_is_leaf(vtree, v))
            continue;
        if (a->costs->has_primal_graph)
            a->merges[v] += separator_merge_bits(a, v);
        if (v == spine)
            spine = vtree->vnodes[v].right;
        else
            a->merges[v] *= a->costs->off_spine;
        most = fmax(most, a->merges[v]);
    }
    double sum = 0;
    for (uint32_t v = 0; v < vtree->vnode_count; v++)
        if (!zc_is_leaf(vtree, v))
            sum += zc_amount(a->merges[v] - most);
    double bits = most + log2(sum);
    return bits + (zc_vtree_is_linear(vtree) ? 0 : zc_branching_bits(a->costs, bits));
}

zc_candidate zc_assess(zc_context *ctx, const zc_costs *costs, zc_vtree *vtree) {
    zc_candidate result = {.kind = ZC_VTREE_GIVEN, .vtree = vtree};
    if (vtree->item_count < 2)
        return result;
    zc_vtree *merge_tree = costs->has_primal_graph ? NULL : zc_vtree_reverse_spine(ctx, vtree);
    if (merge_tree)
        vtree = merge_tree;
    size_t vertex_count = costs->has_primal_graph ? costs->item_count : 0;
    assessment a = {.ctx = ctx,
                    .costs = costs,
                    .vtree = vtree,
                    .result = result,
                    .sides = ZC_NEW(ctx, zc_side, vtree->vnode_count),
                    .merges = ZC_NEW(ctx, double, vtree->vnode_count),
                    .inside = ZC_NEW(ctx, uint32_t, costs->net_count),
                    .arriving = ZC_NEW(ctx, uint32_t, costs->net_count),
                    .place = ZC_NEW(ctx, uint8_t, vertex_count),
                    .degree = ZC_NEW(ctx, uint32_t, vertex_count),
                    .separated = ZC_NEW(ctx, double, 2 * vertex_count)};
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        uint32_t parent = vtree->vnodes[v].parent;
        if (parent == ZC_NONE || larger_child(vtree, parent) != v)
            climb_to(&a, v);
    }
    a.result.log2_cost = total_bits(&a);
    void *blocks[] = {a.sides, a.merges, a.inside,    a.arriving,
                      a.place, a.degree, a.separated, a.met.data};
    for (size_t i = 0; i < ZC_LENGTH(blocks); i++)
        zc_free(ctx, blocks[i]);
    zc_vtree_free(ctx, merge_tree);
    return a.result;
}
