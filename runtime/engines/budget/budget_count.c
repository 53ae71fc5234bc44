// Counts within a budget without making a node. A tally of weights rides beside each node, and
// holds only the weights that leave the outcome open: see zc_window.
//
// An inner tally counts a node's own sets, and is made from the bottom up. An outer tally counts
// the ways to reach a node along subs from the root, and is made from the top down. Whichever
// sweep has less in hand goes on, until they meet and their tallies are paired off. So the widest
// products are never formed, and n items with unrelated weights cost about 2^(n/2), not 2^n.
#include "runtime/engines/budget/budget_range.h"
#include "runtime/engines/budget/weight_counts.h"
#include "runtime/query/count.h"

typedef struct tallied {
    zc_weight_tally *inner, *outer;
    zc_interval rest; // the weights that the rest of a set around this node can have
    uint32_t uses;    // by parents that neither sweep has passed
} tallied;

typedef struct counter {
    const zc_diagram *diagram;
    zc_interval bounds;
    zc_interval *ranges;
    tallied *nodes;
    zc_tallier tallier;
    size_t width; // of the total, and of outer counts
    mp_limb_t *total;
} counter;

static void survey_parents(zc_context *ctx, counter *work) {
    const zc_diagram *diagram = work->diagram;
    for (zc_node node = 0; node < diagram->node_end; node++)
        work->nodes[node].rest = node == diagram->root ? (zc_interval){0, 0} : ZC_NO_RANGE;
    for (size_t i = diagram->layers.count; i-- > 0;) {
        const zc_layer *layer = &diagram->layers.data[i];
        zc_poll(ctx);
        for (zc_node node = layer->first; node < layer->first + layer->count; node++) {
            zc_element room[2];
            const zc_element *elements = NULL;
            uint32_t count = zc_elements(diagram, layer, node, room, &elements);
            for (uint32_t k = 0; k < count; k++) {
                tallied *prime = &work->nodes[elements[k].prime];
                tallied *sub = &work->nodes[elements[k].sub];
                zc_cover_sums(&prime->rest, work->nodes[node].rest, work->ranges[elements[k].sub]);
                zc_cover_sums(&sub->rest, work->nodes[node].rest, work->ranges[elements[k].prime]);
                prime->uses++;
                sub->uses++;
            }
        }
    }
}

// Pairs off a node's tallies if it has both, and drops an inner one that is needed no more.
static void settle(zc_context *ctx, counter *work, tallied *node) {
    if (node->inner && node->outer) {
        zc_tally_pairs(ctx, (zc_factors){node->outer, node->inner}, work->bounds, work->total,
                       work->width);
        zc_free(ctx, node->outer);
        node->outer = NULL;
    }
    if (node->uses == 0) {
        zc_free(ctx, node->inner);
        node->inner = NULL;
    }
}

static void release(zc_context *ctx, counter *work, const zc_element *elements, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        tallied *children[] = {&work->nodes[elements[i].prime], &work->nodes[elements[i].sub]};
        for (size_t k = 0; k < ZC_LENGTH(children); k++) {
            children[k]->uses--;
            settle(ctx, work, children[k]);
        }
    }
}

// Each sweep returns the number of terms that it made.
static size_t sweep_up(zc_context *ctx, counter *work, const zc_layer *layer, size_t width) {
    size_t terms = 0;
    for (zc_node node = layer->first; node < layer->first + layer->count; node++) {
        zc_poll(ctx);
        zc_element room[2];
        const zc_element *elements = NULL;
        uint32_t count = zc_elements(work->diagram, layer, node, room, &elements);
        for (uint32_t i = 0; i < count; i++)
            ZC_PUSH(ctx, work->tallier.products,
                    (zc_factors){work->nodes[elements[i].prime].inner,
                                 work->nodes[elements[i].sub].inner});
        tallied *parent = &work->nodes[node];
        zc_window window = zc_window_for(work->bounds, work->ranges[node], parent->rest);
        parent->inner = zc_tally_products(ctx, &work->tallier, window, width);
        terms += parent->inner->length;
        settle(ctx, work, parent);
        release(ctx, work, elements, count);
    }
    return terms;
}

static size_t pass_down(zc_context *ctx, counter *work, const zc_weight_tally *outer,
                        zc_element element, const zc_weight_tally *unit) {
    tallied *sub = &work->nodes[element.sub];
    ZC_PUSH(ctx, work->tallier.products, (zc_factors){outer, work->nodes[element.prime].inner});
    zc_weight_tally *earlier = sub->outer;
    if (earlier)
        ZC_PUSH(ctx, work->tallier.products, (zc_factors){earlier, unit});
    zc_window window = zc_window_for(work->bounds, sub->rest, work->ranges[element.sub]);
    sub->outer = zc_tally_products(ctx, &work->tallier, window, work->width);
    size_t terms = sub->outer->length - (earlier ? earlier->length : 0);
    zc_free(ctx, earlier);
    return terms;
}

static size_t sweep_down(zc_context *ctx, counter *work, const zc_layer *layer,
                         const zc_weight_tally *unit) {
    size_t terms = 0;
    for (zc_node node = layer->first; node < layer->first + layer->count; node++) {
        zc_poll(ctx);
        zc_element room[2];
        const zc_element *elements = NULL;
        uint32_t count = zc_elements(work->diagram, layer, node, room, &elements);
        tallied *parent = &work->nodes[node];
        for (uint32_t i = 0; i < count && parent->outer; i++)
            terms += pass_down(ctx, work, parent->outer, elements[i], unit);
        zc_free(ctx, parent->outer);
        parent->outer = NULL;
        release(ctx, work, elements, count);
    }
    return terms;
}

// Whether only subs lead from the top layer's vnode to this layer's.
static bool is_on_spine(const zc_diagram *diagram, size_t layer) {
    const zc_vnode *vnodes = diagram->vtree->vnodes;
    uint32_t vnode = diagram->layers.data[layer].vnode;
    uint32_t top = diagram->layers.data[diagram->layers.count - 1].vnode;
    // In post-order a right child comes just before its parent, so each step adds one.
    uint32_t above =
        layer + 1 < diagram->layers.count ? diagram->layers.data[layer + 1].vnode : top;
    while (vnode < above && vnodes[vnode].parent == vnode + 1)
        vnode++;
    return vnode == above;
}

static void sweep(zc_context *ctx, counter *work, const size_t *widths) {
    const zc_diagram *diagram = work->diagram;
    zc_weight_tally *unit = zc_tally_of_terminal(ctx, ZC_EPSILON, work->ranges[ZC_EPSILON]);
    size_t inner_terms = 0;
    size_t outer_terms = 0;
    size_t spine = diagram->layers.count;
    while (spine > 0 && is_on_spine(diagram, spine - 1))
        spine--;
    for (size_t bottom = 0, top = diagram->layers.count; bottom < top;) {
        zc_advance(ctx, bottom + diagram->layers.count - top, inner_terms + outer_terms);
        if (bottom < spine || inner_terms < outer_terms) {
            inner_terms = sweep_up(ctx, work, &diagram->layers.data[bottom], widths[bottom]);
            bottom++;
        } else {
            outer_terms = sweep_down(ctx, work, &diagram->layers.data[--top], unit);
        }
    }
    zc_free(ctx, unit);
}

static void count_by_tallies(zc_context *ctx, counter *work, mpz_ptr count) {
    const zc_diagram *diagram = work->diagram;
    size_t *widths = zc_count_widths(ctx, diagram);
    work->width = diagram->layers.count ? widths[diagram->layers.count - 1] : 1;
    work->total = ZC_NEW(ctx, mp_limb_t, work->width);
    work->nodes = ZC_NEW(ctx, tallied, diagram->node_end);
    survey_parents(ctx, work);
    work->nodes[diagram->root].outer =
        zc_tally_of_terminal(ctx, ZC_EPSILON, work->ranges[ZC_EPSILON]);
    for (zc_node terminal = ZC_EPSILON; !zc_is_decision(diagram, terminal); terminal++) {
        work->nodes[terminal].inner = zc_tally_of_terminal(ctx, terminal, work->ranges[terminal]);
        settle(ctx, work, &work->nodes[terminal]);
    }
    zc_begin_stage(ctx, "counting within the budget", diagram->layers.count);
    sweep(ctx, work, widths);
    mpz_t room;
    mpz_set(count, zc_limbs_integer((zc_limbs){work->total, work->width}, room));
    zc_tallier_free(ctx, &work->tallier);
    zc_free(ctx, work->nodes);
    zc_free(ctx, work->total);
    zc_free(ctx, widths);
}

void zc_count_within(zc_context *ctx, const zc_diagram *diagram, const int64_t *weights,
                     zc_interval bounds, mpz_ptr count) {
    counter work = {diagram, bounds, .ranges = zc_weight_ranges(ctx, diagram, weights)};
    zc_interval range = work.ranges[diagram->root];
    if (ZC_MAX(bounds.low, range.low) > ZC_MIN(bounds.high, range.high))
        mpz_set_ui(count, 0);
    else if (bounds.low <= range.low && range.high <= bounds.high)
        zc_diagram_count(ctx, diagram, count);
    else
        count_by_tallies(ctx, &work, count);
    zc_free(ctx, work.ranges);
}
