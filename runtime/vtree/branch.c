// Anneals a branch decomposition. A rotation swaps a node with its uncle, which changes the cut
// of its parent and the merges there and at the grandparent. Cuts are short lists of nets, so a
// rotation costs about the width, however large the tree is.
#include "runtime/vtree/anneal.h"

#include <string.h>

enum { SPARE_WIDTH = 6, STEPS_PER_ROTATION = 40, LEAST_PASSES = 2 };

// Nodes keep the numbers that they had as vnodes.
typedef struct node {
    uint32_t child[2];
    uint32_t cut_count;
    bool on_spine; // it holds the last leaf
    zc_part part;
    double merges; // in bits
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
static zc_overlap overlap_with(const tree *t, uint32_t v) {
    zc_overlap overlap = {0};
    const zc_cut_net *cut = cut_of(t, v);
    for (uint32_t i = 0; i < t->nodes[v].cut_count; i++)
        zc_add_overlap(&overlap, t->costs, cut[i].net, t->inside[cut[i].net], cut[i].inside);
    return overlap;
}

static void count_pins(tree *t, uint32_t v) {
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

static void price(const tree *t, node *parent, const node *a, const node *b, zc_overlap overlap) {
    parent->on_spine = a->on_spine || b->on_spine;
    parent->merges = zc_merge_bits(t->costs, a->part, b->part, overlap);
    bool is_plain = parent->on_spine || !t->has_spine;
    parent->cost =
        zc_amount(is_plain ? parent->merges : zc_off_spine_bits(t->costs, parent->merges));
}

// Leaves the pins of both counted.
static node join(tree *t, uint32_t a, uint32_t b) {
    count_pins(t, a);
    zc_overlap overlap = overlap_with(t, b);
    count_pins(t, b);
    node made = {.child = {a, b}};
    made.part = zc_join_parts(t->nodes[a].part, t->nodes[b].part, overlap);
    price(t, &made, &t->nodes[a], &t->nodes[b], overlap);
    return made;
}

static void load_leaf(tree *t, uint32_t v, uint32_t item) {
    node *leaf = &t->nodes[v];
    *leaf = (node){.child = {ZC_NONE, ZC_NONE}, .part.size = 1};
    for (uint32_t i = 0; i < zc_list_length(&t->costs->nets_of, item); i++) {
        uint32_t net = zc_list(&t->costs->nets_of, item)[i];
        if (t->costs->nets[net].pin_count > 1)
            cut_of(t, v)[leaf->cut_count++] = (zc_cut_net){net, 1};
        leaf->part.bits += zc_cut_bits(t->costs, net, 1);
    }
}

static void load(tree *t, const zc_vtree *vtree) {
    t->start = vtree;
    uint32_t last_leaf = 0;
    for (uint32_t v = 0; v < vtree->vnode_count; v++)
        last_leaf = zc_is_leaf(vtree, v) ? v : last_leaf;
    for (uint32_t v = 0; v < vtree->vnode_count; v++) {
        if (zc_is_leaf(vtree, v)) {
            load_leaf(t, v, vtree->vnodes[v].item);
            t->nodes[v].on_spine = v == last_leaf;
        } else {
            node made = join(t, vtree->vnodes[v].left, vtree->vnodes[v].right);
            made.cut_count = collect_cut(t, &made);
            store(t, v, &made);
        }
    }
}

// Tries to turn (uncle, (raised, kept)) into (raised, (uncle, kept)).
static void rotate(tree *t, uint32_t top, zc_random *random, double temperature) {
    uint64_t choice = zc_random_word(random);
    node upper = t->nodes[top];
    uint32_t side = choice & 1;
    side ^= t->nodes[upper.child[side]].part.size == 1;
    uint32_t middle = upper.child[side];
    uint32_t uncle = upper.child[!side];
    if (t->nodes[middle].part.size == 1)
        return;
    uint32_t raised = t->nodes[middle].child[choice >> 1 & 1];
    uint32_t kept = t->nodes[middle].child[!(choice >> 1 & 1)];
    t->steps += STEPS_PER_ROTATION + t->nodes[uncle].cut_count + t->nodes[kept].cut_count +
                t->nodes[raised].cut_count;

    node lower = join(t, uncle, kept);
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
            if (t->nodes[v].part.size > 2)
                rotate(t, v, random, temperature);
            if (v % 4096 == 0)
                zc_poll(t->ctx);
        }
    }
}

// The spine goes right, and elsewhere the larger child does.
static zc_vtree *unload(const tree *t) {
    const zc_vtree *start = t->start;
    uint32_t *name = ZC_NEW(t->ctx, uint32_t, start->vnode_count);
    zc_join *joins = ZC_NEW(t->ctx, zc_join, start->item_count);
    uint32_t next = start->item_count;
    for (uint32_t v = 0; v < start->vnode_count; v++)
        name[v] = zc_is_leaf(start, v) ? start->vnodes[v].item : next++;
    for (uint32_t v = 0; v < start->vnode_count; v++) {
        if (zc_is_leaf(start, v))
            continue;
        const uint32_t *child = t->nodes[v].child;
        const node *a = &t->nodes[child[0]];
        const node *b = &t->nodes[child[1]];
        bool swap = t->nodes[v].on_spine ? a->on_spine : a->part.size > b->part.size;
        joins[name[v] - start->item_count] = (zc_join){name[child[swap]], name[child[!swap]]};
    }
    zc_vtree *vtree = zc_vtree_new(t->ctx, start->item_count, joins);
    zc_free(t->ctx, name);
    zc_free(t->ctx, joins);
    return vtree;
}

static zc_vtree *unload_on_heaviest_path(tree *t) {
    zc_vtree *plain = unload(t);
    load(t, plain);
    double *weight = ZC_NEW(t->ctx, double, plain->vnode_count);
    for (uint32_t v = 0; v < plain->vnode_count; v++)
        weight[v] = t->nodes[v].cost;
    zc_vtree *rooted = zc_reroot(t->ctx, plain, weight);
    zc_free(t->ctx, weight);
    zc_vtree_free(t->ctx, plain);
    return rooted;
}

zc_vtree *zc_anneal_branches(zc_context *ctx, const zc_costs *costs, const zc_candidate *start,
                             zc_annealing annealing) {
    size_t stride = (size_t)start->width + SPARE_WIDTH;
    size_t vnode_count = start->vtree->vnode_count;
    if (costs->item_count < 3 || vnode_count * stride * LEAST_PASSES > annealing.steps)
        return zc_vtree_copy(ctx, start->vtree);
    tree t = {.ctx = ctx,
              .costs = costs,
              .nodes = ZC_NEW(ctx, node, vnode_count),
              .cuts = ZC_NEW_UNSET(ctx, zc_cut_net, (vnode_count + 3) * stride),
              .stride = stride,
              .inside = ZC_NEW(ctx, uint32_t, costs->net_count)};
    double lukewarm = annealing.temperature / 4;
    load(&t, start->vtree);
    cool(&t, annealing.random, annealing.steps / 4 * 3, annealing.temperature, lukewarm);
    zc_vtree *rooted = unload_on_heaviest_path(&t);
    t.has_spine = true;
    load(&t, rooted);
    cool(&t, annealing.random, annealing.steps / 4, lukewarm, 0);
    zc_vtree *result = unload(&t);
    zc_vtree_free(ctx, rooted);
    zc_free(ctx, t.nodes);
    zc_free(ctx, t.cuts);
    zc_free(ctx, t.inside);
    return result;
}
