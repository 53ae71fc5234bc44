// Anneals a merge tree. A rotation swaps a node with its uncle, which changes the cut
// of its parent and the merges there and at the grandparent. Cuts are short lists of nets, so a
// rotation costs about the width, however large the tree is.
#include "runtime/tuning.h"
#include "runtime/vtree/search/anneal.h"

#include <string.h>

enum { STEPS_PER_ROTATION = 40, LEAST_PASSES = 2 };

// Nodes keep the numbers that they had as vnodes.
typedef struct node {
    uint32_t child[2];
    uint32_t cut_count;
    bool on_spine; // it holds the last leaf
    zc_side side;
    double cost;
} node;

typedef struct tree {
    zc_context *ctx;
    const zc_costs *costs;
    const zc_vtree *start;
    bool has_spine;
    node *nodes;
    zc_cut_net *cuts; // `stride` for each node
    size_t stride;
    uint32_t *inside; // by net; zero between uses
    uint64_t steps;
} tree;

static zc_cut_net *cut_of(const tree *t, uint32_t v) {
    return t->cuts + v * t->stride;
}

// The overlap of the node with the pins counted in `inside`.
static inline zc_overlap overlap_with(const tree *t, uint32_t v) {
    zc_overlap overlap = {0};
    const zc_cut_net *cut = cut_of(t, v);
    for (uint32_t i = 0; i < t->nodes[v].cut_count; i++)
        zc_add_overlap(&overlap, t->costs, cut[i].net, t->inside[cut[i].net], cut[i].inside);
    return overlap;
}

static inline void count_pins(tree *t, uint32_t v) {
    const zc_cut_net *cut = cut_of(t, v);
    for (uint32_t i = t->nodes[v].cut_count; i-- > 0;)
        t->inside[cut[i].net] += cut[i].inside;
}

static void forget_pins(tree *t, uint32_t v) {
    const zc_cut_net *cut = cut_of(t, v);
    for (uint32_t i = t->nodes[v].cut_count; i-- > 0;)
        t->inside[cut[i].net] = 0;
}

// Moves the counted pins of the node's children into the spare cut after the last node's.
static uint32_t collect_cut(tree *t, const node *parent) {
    zc_cut_net *spare = cut_of(t, t->start->vnode_count);
    uint32_t count = 0;
    for (int side = 0; side < 2; side++) {
        const zc_cut_net *cut = cut_of(t, parent->child[side]);
        for (uint32_t i = t->nodes[parent->child[side]].cut_count; i-- > 0;) {
            uint32_t net = cut[i].net;
            uint32_t inside = t->inside[net];
            spare[count] = (zc_cut_net){net, inside};
            count += (inside > 0) & (inside < t->costs->nets[net].pin_count);
            t->inside[net] = 0;
        }
    }
    return count;
}

static void store(tree *t, uint32_t v, const node *made) {
    t->nodes[v] = *made;
    memcpy(cut_of(t, v), cut_of(t, t->start->vnode_count), made->cut_count * sizeof(zc_cut_net));
}

static inline void price(const tree *t, node *parent, const node *a, const node *b,
                         zc_overlap overlap) {
    parent->on_spine = a->on_spine || b->on_spine;
    double merges = zc_merge_bits(t->costs, &a->side, &b->side, &parent->side, overlap);
    bool is_plain = parent->on_spine || !t->has_spine;
    parent->cost = zc_amount(is_plain ? merges : merges * t->costs->off_spine);
}

// Leaves the pins of both counted.
static inline node unite(tree *t, uint32_t a, uint32_t b) {
    count_pins(t, a);
    zc_overlap overlap = overlap_with(t, b);
    count_pins(t, b);
    node made = {.child = {a, b}};
    made.side = zc_unite_sides(t->costs, t->nodes[a].side, t->nodes[b].side, overlap);
    price(t, &made, &t->nodes[a], &t->nodes[b], overlap);
    return made;
}

static void load_leaf(tree *t, uint32_t v, uint32_t item) {
    node *leaf = &t->nodes[v];
    *leaf = (node){.child = {ZC_NONE, ZC_NONE}};
    double bits = 0;
    for (uint32_t i = 0; i < zc_list_length(&t->costs->nets_of, item); i++) {
        uint32_t net = zc_list(&t->costs->nets_of, item)[i];
        if (t->costs->nets[net].pin_count > 1)
            cut_of(t, v)[leaf->cut_count++] = (zc_cut_net){net, 1};
        bits += zc_cut_bits(t->costs, net, 1);
    }
    leaf->side = zc_make_side(t->costs, bits, 1);
}

// Returns the cost.
static double load(tree *t, const zc_vtree *vtree) {
    t->start = vtree;
    double cost = 0;
    uint32_t last_leaf = 0;
    for (uint32_t v = 0; v < vtree->vnode_count; v++)
        last_leaf = zc_is_leaf(vtree, v) ? v : last_leaf;
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        if (zc_is_leaf(vtree, v)) {
            load_leaf(t, v, vtree->vnodes[v].item);
            t->nodes[v].on_spine = v == last_leaf;
        } else {
            node made = unite(t, vtree->vnodes[v].left, vtree->vnodes[v].right);
            made.cut_count = collect_cut(t, &made);
            store(t, v, &made);
            cost += made.cost;
        }
    }
    return cost;
}

// Tries to turn (uncle, (raised, kept)) into (raised, (uncle, kept)).
static void rotate(tree *t, uint32_t top, zc_random *random, double temperature) {
    uint64_t choice = zc_random_word(random);
    node upper = t->nodes[top];
    uint32_t side = choice & 1;
    side ^= t->nodes[upper.child[side]].side.size == 1;
    uint32_t middle = upper.child[side];
    uint32_t uncle = upper.child[!side];
    uint32_t raised = t->nodes[middle].child[choice >> 1 & 1];
    uint32_t kept = t->nodes[middle].child[!(choice >> 1 & 1)];
    // The engine's last merge is always with a single item.
    if (top == zc_vtree_root(t->start) && t->nodes[raised].side.size > 1)
        return;
    t->steps += STEPS_PER_ROTATION + t->nodes[uncle].cut_count + t->nodes[kept].cut_count +
                t->nodes[raised].cut_count;

    node lower = unite(t, uncle, kept);
    double before = upper.cost + t->nodes[middle].cost;
    price(t, &upper, &lower, &t->nodes[raised], overlap_with(t, raised));
    if (!zc_accepts(random, temperature, before, upper.cost + lower.cost)) {
        forget_pins(t, uncle);
        forget_pins(t, kept);
        return;
    }
    lower.cut_count = collect_cut(t, &lower);
    if (lower.cut_count > t->stride)
        return;
    store(t, middle, &lower);
    upper.child[!side] = raised;
    t->nodes[top] = upper;
}

static void cool(tree *t, zc_random *random, uint64_t steps, double hot, double cold) {
    for (t->steps = 0; t->steps < steps; t->steps += t->start->item_count) {
        double temperature = hot + (cold - hot) * (double)t->steps / (double)steps;
        for (uint32_t v = 0; v < t->start->vnode_count; v++) {
            if (t->nodes[v].side.size > 2)
                rotate(t, v, random, temperature);
            zc_poll_at(t->ctx, v);
        }
    }
}

// The spine goes right, and elsewhere the larger child does.
static zc_vtree *unload(const tree *t) {
    const zc_vtree *start = t->start;
    uint32_t *name = ZC_NEW(t->ctx, uint32_t, start->vnode_count);
    zc_children *inner = ZC_NEW(t->ctx, zc_children, start->item_count);
    uint32_t next = start->item_count;
    for (uint32_t v = 0; v < start->vnode_count; v++)
        name[v] = zc_is_leaf(start, v) ? start->vnodes[v].item : next++;
    for (uint32_t v = 0; v < start->vnode_count; v++) {
        if (zc_is_leaf(start, v))
            continue;
        const uint32_t *child = t->nodes[v].child;
        const node *a = &t->nodes[child[0]];
        const node *b = &t->nodes[child[1]];
        bool swap = t->nodes[v].on_spine ? a->on_spine : a->side.size > b->side.size;
        inner[name[v] - start->item_count] = (zc_children){name[child[swap]], name[child[!swap]]};
    }
    zc_vtree *vtree = zc_vtree_new(t->ctx, start->item_count, inner);
    zc_free(t->ctx, name);
    zc_free(t->ctx, inner);
    return vtree;
}

// Moves the spine to the costliest path, in either direction, if that pays. Takes over the merge
// tree, and returns the one that it leaves loaded.
static zc_vtree *load_best_spine(tree *t, zc_vtree *plain) {
    t->has_spine = false;
    load(t, plain);
    double *weight = ZC_NEW(t->ctx, double, plain->vnode_count);
    for (uint32_t v = 0; v < plain->vnode_count; v++)
        weight[v] = t->nodes[v].cost;
    zc_vtree *rooted = zc_reroot(t->ctx, plain, weight);
    zc_vtree *choices[] = {plain, rooted, zc_vtree_reverse_spine(t->ctx, rooted)};
    t->has_spine = true;
    double costs[ZC_LENGTH(choices)];
    size_t best = 0;
    for (size_t i = 0; i < ZC_LENGTH(choices); i++) {
        costs[i] = load(t, choices[i]);
        best = costs[i] < costs[best] ? i : best;
    }
    load(t, choices[best]);
    for (size_t i = 0; i < ZC_LENGTH(choices); i++)
        if (i != best)
            zc_vtree_free(t->ctx, choices[i]);
    zc_free(t->ctx, weight);
    return choices[best];
}

zc_vtree *zc_anneal_branches(zc_context *ctx, const zc_costs *costs, const zc_candidate *start,
                             zc_annealing annealing) {
    size_t stride = (size_t)start->width + costs->path_count + ZC_ANNEAL_BRANCH_SPARE_WIDTH;
    size_t vnode_count = start->vtree->vnode_count;
    if (costs->item_count < 3 || vnode_count * stride * LEAST_PASSES > annealing.steps)
        return zc_vtree_copy(ctx, start->vtree);
    tree t = {.ctx = ctx,
              .costs = costs,
              .nodes = ZC_NEW(ctx, node, vnode_count),
              .cuts = ZC_NEW_UNSET(ctx, zc_cut_net, (vnode_count + 3) * stride),
              .stride = stride,
              .inside = ZC_NEW(ctx, uint32_t, costs->net_count)};
    zc_vtree *merge_tree = zc_vtree_reverse_spine(ctx, start->vtree);
    for (int left = ZC_ANNEAL_PHASES; left > 0; left--) {
        zc_vtree *loaded = load_best_spine(&t, merge_tree);
        double drop = annealing.temperature / ZC_ANNEAL_PHASES;
        cool(&t, annealing.random, annealing.steps / ZC_ANNEAL_PHASES, drop * left,
             drop * (left - 1));
        merge_tree = unload(&t);
        zc_vtree_free(ctx, loaded);
    }
    zc_vtree *result = zc_vtree_reverse_spine(ctx, merge_tree);
    zc_vtree_free(ctx, merge_tree);
    zc_free(ctx, t.nodes);
    zc_free(ctx, t.cuts);
    zc_free(ctx, t.inside);
    return result;
}
