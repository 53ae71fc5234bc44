// Anneals an elimination tree. A vertex's separator is the ancestors that are adjacent to its
// subtree. A rotation lifts a vertex above its parent, which keeps only the subtrees that it is
// adjacent to; of all the separators only the parent's is new.
#include "runtime/tuning.h"
#include "runtime/vtree/search/anneal.h"
#include "runtime/vtree/search/eliminate.h"
#include "runtime/vtree/search/from_elimination.h"

#include <string.h>

enum { STEPS_PER_ROTATION = 40, LEAST_PASSES = 2 };

typedef struct node {
    uint32_t parent, first_child, next_sibling;
    uint32_t size, separator_size;
    double states;
} node;

typedef struct tree {
    zc_context *ctx;
    const zc_costs *costs;
    node *nodes;          // by vertex, and then one above all the roots
    uint32_t *separators; // `stride` for each vertex
    size_t stride;
    zc_indexes made; // the separator under construction
    uint8_t *is_made, *is_above;
    zc_indexes staying, leaving; // the children of the lowered vertex, and of the lifted one
    uint64_t steps;
} tree;

static uint32_t *separator_of(const tree *t, uint32_t v) {
    return t->separators + v * t->stride;
}

static void add_to_separator(tree *t, uint32_t v) {
    t->made.data[t->made.count] = v;
    t->made.count += t->is_above[v] & !t->is_made[v];
    t->is_made[v] = t->is_above[v];
}

static double count_states(tree *t, uint32_t size) {
    const zc_lists *neighbours = &t->costs->neighbours;
    double bits = 0;
    for (size_t i = 0; i < t->made.count; i++) {
        uint32_t v = t->made.data[i];
        uint32_t degree = 0;
        for (size_t k = neighbours->starts[v]; k < neighbours->starts[v + 1]; k++)
            degree += t->is_made[neighbours->entries[k]];
        bits += t->costs->separator_bits[degree];
        t->steps += 4 + zc_list_length(neighbours, v) / 3;
    }
    return zc_amount(zc_label_bits(bits, size));
}

// The node of `v` if its children were `staying` and its ancestors those marked above.
static node make_node(tree *t, uint32_t v) {
    node made = {.size = 1, .first_child = ZC_NONE};
    t->made.count = 0;
    for (uint32_t i = 0; i < zc_list_length(&t->costs->neighbours, v); i++)
        add_to_separator(t, zc_list(&t->costs->neighbours, v)[i]);
    for (size_t i = 0; i < t->staying.count; i++) {
        uint32_t child = t->staying.data[i];
        made.size += t->nodes[child].size;
        for (uint32_t k = 0; k < t->nodes[child].separator_size; k++)
            add_to_separator(t, separator_of(t, child)[k]);
        t->steps += t->nodes[child].separator_size;
    }
    t->steps += STEPS_PER_ROTATION + zc_list_length(&t->costs->neighbours, v);
    made.separator_size = (uint32_t)t->made.count;
    made.states = count_states(t, made.size);
    for (size_t i = 0; i < t->made.count; i++)
        t->is_made[t->made.data[i]] = false;
    return made;
}

static void adopt(tree *t, uint32_t parent, uint32_t child) {
    t->nodes[child].parent = parent;
    t->nodes[child].next_sibling = t->nodes[parent].first_child;
    t->nodes[parent].first_child = child;
}

static void store(tree *t, uint32_t v, node made) {
    t->nodes[v] = made;
    memcpy(separator_of(t, v), t->made.data, made.separator_size * sizeof(uint32_t));
    for (size_t i = 0; i < t->staying.count; i++)
        adopt(t, v, t->staying.data[i]);
}

static void list_children(tree *t, uint32_t v, uint32_t except) {
    t->staying.count = 0;
    for (uint32_t c = t->nodes[v].first_child; c != ZC_NONE; c = t->nodes[c].next_sibling)
        if (c != except)
            ZC_PUSH(t->ctx, t->staying, c);
}

// Returns false if a separator is wider than was promised.
static bool load(tree *t, const uint32_t *order) {
    uint32_t count = t->costs->item_count;
    uint32_t *parent = zc_elimination_tree(t->ctx, &t->costs->neighbours, order);
    memset(t->is_above, true, count);
    for (uint32_t v = 0; v <= count; v++)
        t->nodes[v].first_child = ZC_NONE;
    bool fits = true;
    for (uint32_t i = 0; i < count && fits; i++) {
        uint32_t v = order[i];
        t->is_above[v] = false;
        list_children(t, v, ZC_NONE);
        node made = make_node(t, v);
        fits = made.separator_size <= t->stride;
        if (fits)
            store(t, v, made);
        adopt(t, ZC_MIN(parent[v], count), v);
    }
    zc_free(t->ctx, parent);
    return fits;
}

// Deals the children of `v` out between its lowered parent and itself.
static void deal_children(tree *t, uint32_t v, uint32_t parent) {
    t->leaving.count = 0;
    for (uint32_t c = t->nodes[v].first_child; c != ZC_NONE; c = t->nodes[c].next_sibling) {
        bool is_adjacent = false;
        for (uint32_t k = 0; k < t->nodes[c].separator_size; k++)
            is_adjacent |= separator_of(t, c)[k] == parent;
        zc_indexes *children = is_adjacent ? &t->staying : &t->leaving;
        ZC_PUSH(t->ctx, *children, c);
        t->steps += t->nodes[c].separator_size;
    }
}

static void mark_above(tree *t, uint32_t v, uint32_t parent, bool mark) {
    t->is_above[v] = mark;
    for (uint32_t k = 0; k < t->nodes[parent].separator_size; k++)
        t->is_above[separator_of(t, parent)[k]] = mark;
}

// A vertex has two elements for each state, and a split between its subtrees one more.
static double cost_of(double states, size_t child_count) {
    return states * (child_count > 1 ? ZC_COST_FORK_ELEMENTS : ZC_COST_CHAIN_ELEMENTS);
}

static void lift(tree *t, uint32_t v, uint32_t parent, node lowered) {
    node top = t->nodes[parent];
    uint32_t *link = &t->nodes[top.parent].first_child;
    for (; *link != parent; t->steps++)
        link = &t->nodes[*link].next_sibling;
    *link = v;
    top.first_child = ZC_NONE;
    t->nodes[v] = top;
    memcpy(separator_of(t, v), separator_of(t, parent), top.separator_size * sizeof(uint32_t));
    store(t, parent, lowered);
    adopt(t, v, parent);
    for (size_t i = 0; i < t->leaving.count; i++)
        adopt(t, v, t->leaving.data[i]);
}

static void rotate(tree *t, uint32_t v, zc_random *random, double temperature) {
    uint32_t parent = t->nodes[v].parent;
    list_children(t, parent, v);
    size_t siblings = t->staying.count;
    deal_children(t, v, parent);
    mark_above(t, v, parent, true);
    node lowered = make_node(t, parent);
    mark_above(t, v, parent, false);
    size_t children = t->staying.count + t->leaving.count - siblings;
    double top = t->nodes[parent].states;
    double before = cost_of(top, siblings + 1) + cost_of(t->nodes[v].states, children);
    double after = cost_of(top, t->leaving.count + 1) + cost_of(lowered.states, t->staying.count);
    if (lowered.separator_size <= t->stride && zc_accepts(random, temperature, before, after))
        lift(t, v, parent, lowered);
}

static void cool(tree *t, zc_annealing annealing) {
    uint32_t count = t->costs->item_count;
    for (uint32_t tries = 0; t->steps < annealing.steps; tries++, t->steps++) {
        double left = 1 - (double)t->steps / (double)annealing.steps;
        uint32_t v = zc_random_below(annealing.random, count);
        if (t->nodes[v].parent != count)
            rotate(t, v, annealing.random, annealing.temperature * left);
        zc_poll_at(t->ctx, tries);
    }
}

static void unload(const tree *t, uint32_t *order) {
    uint32_t count = t->costs->item_count;
    uint32_t listed = 0;
    for (uint32_t i = 0; listed < count; i++) {
        const node *parent = &t->nodes[i == 0 ? count : order[i - 1]];
        for (uint32_t c = parent->first_child; c != ZC_NONE; c = t->nodes[c].next_sibling)
            order[listed++] = c;
    }
    zc_reverse(order, count);
}

void zc_anneal_separators(zc_context *ctx, const zc_costs *costs, uint32_t *order, uint32_t width,
                          zc_annealing annealing) {
    size_t count = costs->item_count;
    size_t stride = (size_t)width + ZC_ANNEAL_SEPARATOR_SPARE_WIDTH;
    size_t longest = 0; // loading reads a vertex's edges for each separator that it is in
    for (uint32_t v = 0; v < count; v++)
        longest = ZC_MAX(longest, zc_list_length(&costs->neighbours, v));
    if (count * (stride * LEAST_PASSES + longest) > annealing.steps)
        return;
    tree t = {.ctx = ctx,
              .costs = costs,
              .nodes = ZC_NEW(ctx, node, count + 1),
              .separators = ZC_NEW_UNSET(ctx, uint32_t, count * stride),
              .stride = stride,
              .is_made = ZC_NEW(ctx, uint8_t, count),
              .is_above = ZC_NEW(ctx, uint8_t, count)};
    ZC_RESERVE(ctx, t.made, count + 1);
    if (load(&t, order)) {
        cool(&t, annealing);
        unload(&t, order);
    }
    void *blocks[] = {t.nodes,     t.separators,   t.is_made,     t.is_above,
                      t.made.data, t.staying.data, t.leaving.data};
    for (size_t i = 0; i < ZC_LENGTH(blocks); i++)
        zc_free(ctx, blocks[i]);
}
