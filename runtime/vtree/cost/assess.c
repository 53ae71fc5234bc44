// Estimates the cost of a whole vtree. Each vnode takes over the tallies of its larger child and
// adds the items of the smaller, so an item is added O(log items) times however wide the cuts are.
#include "runtime/tuning.h"
#include "runtime/vtree/cost/cost.h"

#include <math.h>

typedef struct tally {
    zc_context *ctx;
    const zc_costs *costs;
    const zc_vtree *vtree;
    zc_side *sides; // by vnode
    double *merges; // by vnode, in bits
    zc_candidate result;

    uint32_t *inside, *arriving; // pins, by net
    zc_indexes met;              // the nets with arriving pins
    uint32_t cut_nets;

    uint8_t *place;    // by vertex
    uint32_t *degree;  // by vertex of the separator: its neighbours there
    double *separated; // by vnode: the bits of its separator
    double separator_bits;
    uint32_t separator_size;
} tally;

enum { FAR, SEPARATOR, INSIDE };

static void change_separator(tally *t, uint32_t vertex, int change) {
    const float *bits = t->costs->separator_bits;
    const uint32_t *neighbours = zc_list(&t->costs->neighbours, vertex);
    uint32_t degree = 0;
    for (uint32_t i = zc_list_length(&t->costs->neighbours, vertex); i-- > 0;) {
        uint32_t other = neighbours[i];
        if (t->place[other] != SEPARATOR)
            continue;
        degree++;
        t->separator_bits += bits[t->degree[other] + change] - bits[t->degree[other]];
        t->degree[other] += change;
    }
    t->degree[vertex] = degree;
    t->separator_bits += change * (double)bits[degree];
    t->separator_size += change;
}

// A hub would be looked through each time that one of its many neighbours is added.
static bool is_hub(const tally *t, uint32_t vertex) {
    return zc_list_length(&t->costs->neighbours, vertex) > ZC_COST_HUB_DEGREE;
}

enum { SEPARATING_HUB = INSIDE + 1 };

static void move_vertex(tally *t, uint32_t vertex, uint8_t place) {
    int change = (place == SEPARATOR) - (t->place[vertex] % 2);
    if (change != 0 && is_hub(t, vertex)) {
        t->separator_bits += change * (double)t->costs->separator_bits[0];
        t->separator_size += change;
    } else if (change != 0) {
        change_separator(t, vertex, change);
    }
    t->place[vertex] = place == SEPARATOR && is_hub(t, vertex) ? SEPARATING_HUB : place;
}

static void add_vertex(tally *t, uint32_t vertex) {
    move_vertex(t, vertex, INSIDE);
    const uint32_t *neighbours = zc_list(&t->costs->neighbours, vertex);
    for (uint32_t i = zc_list_length(&t->costs->neighbours, vertex); i-- > 0;)
        if (t->place[neighbours[i]] == FAR)
            move_vertex(t, neighbours[i], SEPARATOR);
}

static void add_item(tally *t, uint32_t item) {
    const uint32_t *nets = zc_list(&t->costs->nets_of, item);
    for (uint32_t i = zc_list_length(&t->costs->nets_of, item); i-- > 0;) {
        bool counts =
            !t->costs->has_primal_graph || t->costs->kinds[nets[i]].kind == ZC_NET_COUNTER;
        if (counts && t->arriving[nets[i]]++ == 0)
            ZC_PUSH(t->ctx, t->met, nets[i]);
    }
    if (t->costs->has_primal_graph)
        add_vertex(t, item);
}

// Adds the items below `vnode`. Returns their overlap with those that were there, and in `bits`
// what they cut on their own.
static zc_overlap add_subtree(tally *t, uint32_t vnode, double *bits) {
    for (uint32_t v = t->vtree->vnodes[vnode].first; v <= vnode; v++)
        if (zc_is_leaf(t->vtree, v))
            add_item(t, t->vtree->vnodes[v].item);
    zc_overlap overlap = {0};
    *bits = 0;
    while (t->met.count > 0) {
        uint32_t net = t->met.data[--t->met.count];
        *bits += zc_cut_bits(t->costs, net, t->arriving[net]);
        zc_add_overlap(&overlap, t->costs, net, t->inside[net], t->arriving[net]);
        bool widens = t->costs->kinds[net].kind != ZC_NET_ENDS;
        t->cut_nets += widens && t->inside[net] == 0;
        t->inside[net] += t->arriving[net];
        t->cut_nets -= widens && t->inside[net] == t->costs->nets[net].pin_count;
        t->arriving[net] = 0;
    }
    return overlap;
}

static void clear_item(tally *t, uint32_t item) {
    const zc_costs *costs = t->costs;
    for (uint32_t i = zc_list_length(&costs->nets_of, item); i-- > 0;)
        t->inside[zc_list(&costs->nets_of, item)[i]] = 0;
    if (!costs->has_primal_graph)
        return;
    t->place[item] = FAR;
    for (uint32_t i = zc_list_length(&costs->neighbours, item); i-- > 0;)
        t->place[zc_list(&costs->neighbours, item)[i]] = FAR;
}

static void clear_subtree(tally *t, uint32_t vnode) {
    for (uint32_t v = t->vtree->vnodes[vnode].first; v <= vnode; v++)
        if (zc_is_leaf(t->vtree, v))
            clear_item(t, t->vtree->vnodes[v].item);
    t->cut_nets = t->separator_size = 0;
    t->separator_bits = 0;
}

static uint32_t larger_child(const zc_vtree *vtree, uint32_t vnode) {
    const zc_vnode *v = &vtree->vnodes[vnode];
    return zc_vnode_size(vtree, v->left) > zc_vnode_size(vtree, v->right) ? v->left : v->right;
}

static bool is_left_leaf(const zc_vtree *vtree, uint32_t vnode) {
    return zc_is_leaf(vtree, vnode) && vtree->vnodes[vtree->vnodes[vnode].parent].left == vnode;
}

// Records the cut of `vnode`, whose items are those tallied.
static void record_cut(tally *t, uint32_t vnode) {
    double bits = t->sides[vnode].states;
    if (t->costs->has_primal_graph) {
        t->separated[vnode] = zc_label_bits(t->separator_bits, t->sides[vnode].size);
        bits += t->separated[vnode];
    }
    t->result.log2_states = fmax(t->result.log2_states, bits);
    // A vertex on the left is tied to what follows it, but is not separated by that.
    uint32_t separator_size = is_left_leaf(t->vtree, vnode) ? 0 : t->separator_size;
    t->result.width =
        ZC_MAX(t->result.width, t->costs->has_primal_graph ? separator_size : t->cut_nets);
}

// Tallies from a leaf up to `top`, which it is reached from by always taking the larger child.
static void climb_to(tally *t, uint32_t top) {
    const zc_vnode *vnodes = t->vtree->vnodes;
    uint32_t v = top;
    while (!zc_is_leaf(t->vtree, v))
        v = larger_child(t->vtree, v);
    double bits = 0;
    add_subtree(t, v, &bits);
    t->sides[v] = zc_make_side(t->costs, bits, 1);
    record_cut(t, v);
    for (; v != top; v = vnodes[v].parent) {
        uint32_t parent = vnodes[v].parent;
        uint32_t sibling = vnodes[parent].left ^ vnodes[parent].right ^ v;
        zc_overlap overlap = add_subtree(t, sibling, &bits);
        zc_side added = zc_make_side(t->costs, bits, zc_vnode_size(t->vtree, sibling));
        t->sides[parent] = zc_unite_sides(t->costs, t->sides[v], added, overlap);
        t->merges[parent] =
            zc_merge_bits(t->costs, &t->sides[v], &added, &t->sides[parent], overlap);
        record_cut(t, parent);
        zc_poll_at(t->ctx, parent);
    }
    clear_subtree(t, top);
}

// A label has one element for each way in which the left child can bear on the right.
static double separator_merge_bits(const tally *t, uint32_t vnode) {
    const zc_vnode *v = &t->vtree->vnodes[vnode];
    double own = t->separated[vnode];
    if (zc_is_leaf(t->vtree, v->left))
        return own + 1;
    return fmax(own, fmax(t->separated[v->left], t->separated[v->right]));
}

static double total_bits(tally *t) {
    const zc_vtree *vtree = t->vtree;
    uint32_t spine = zc_vtree_root(vtree);
    double most = 0;
    for (uint32_t v = vtree->vnode_count; v-- > 0;) {
        if (zc_is_leaf(vtree, v))
            continue;
        if (t->costs->has_primal_graph)
            t->merges[v] += separator_merge_bits(t, v);
        if (v == spine)
            spine = vtree->vnodes[v].right;
        else
            t->merges[v] *= t->costs->off_spine;
        most = fmax(most, t->merges[v]);
    }
    double sum = 0;
    for (uint32_t v = 0; v < vtree->vnode_count; v++)
        if (!zc_is_leaf(vtree, v))
            sum += zc_amount(t->merges[v] - most);
    double bits = most + log2(sum);
    return bits + (zc_vtree_is_linear(vtree) ? 0 : zc_branching_bits(t->costs, bits));
}

zc_candidate zc_assess(zc_context *ctx, const zc_costs *costs, zc_vtree *vtree) {
    zc_candidate result = {.kind = ZC_VTREE_GIVEN, .vtree = vtree};
    if (vtree->item_count < 2)
        return result;
    zc_vtree *merge_tree = costs->has_primal_graph ? NULL : zc_vtree_reverse_spine(ctx, vtree);
    if (merge_tree)
        vtree = merge_tree;
    size_t tied = costs->has_primal_graph ? costs->item_count : 0;
    tally t = {.ctx = ctx,
               .costs = costs,
               .vtree = vtree,
               .result = result,
               .sides = ZC_NEW(ctx, zc_side, vtree->vnode_count),
               .merges = ZC_NEW(ctx, double, vtree->vnode_count),
               .inside = ZC_NEW(ctx, uint32_t, costs->net_count),
               .arriving = ZC_NEW(ctx, uint32_t, costs->net_count),
               .place = ZC_NEW(ctx, uint8_t, tied),
               .degree = ZC_NEW(ctx, uint32_t, tied),
               .separated = ZC_NEW(ctx, double, 2 * tied)};
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        uint32_t parent = vtree->vnodes[v].parent;
        if (parent == ZC_NONE || larger_child(vtree, parent) != v)
            climb_to(&t, v);
    }
    t.result.log2_cost = total_bits(&t);
    void *blocks[] = {t.sides, t.merges, t.inside,    t.arriving,
                      t.place, t.degree, t.separated, t.met.data};
    for (size_t i = 0; i < ZC_LENGTH(blocks); i++)
        zc_free(ctx, blocks[i]);
    zc_vtree_free(ctx, merge_tree);
    return t.result;
}
