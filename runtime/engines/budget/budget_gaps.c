// Gaps are found only when asked for, so the work follows the size of the result and not the
// number of weights. Each node keeps those that are known in a treap. A new one comes from the gaps
// of the node's primes and subs, by a search on its own stack: a step that needs an unknown gap
// returns false, and is tried again once that gap is known.
#include "runtime/engines/budget/budget_gaps.h"

#include "runtime/diagram/reduce.h"

typedef struct known_gap {
    zc_gap gap;
    uint32_t children[2]; // the lower and the higher gaps; 0 for none
} known_gap;

typedef struct frame {
    zc_node node;
    uint32_t element;
    const zc_layer *layer;
    int64_t bound;
    int64_t next; // the element's sets whose prime weighs less than this have been seen
    zc_gap best;
} frame;

struct zc_gaps {
    const zc_diagram *diagram;
    const zc_interval *ranges;
    uint32_t *treap_of; // by node
    ZC_ARRAY(known_gap) known;
    ZC_ARRAY(frame) frames;
    frame wanted; // what the last step that failed needs
};

zc_gaps *zc_gaps_new(zc_context *ctx, const zc_diagram *diagram, const zc_interval *ranges) {
    zc_gaps *gaps = ZC_NEW(ctx, zc_gaps, 1);
    gaps->diagram = diagram;
    gaps->ranges = ranges;
    gaps->treap_of = ZC_NEW(ctx, uint32_t, diagram->node_end);
    ZC_PUSH(ctx, gaps->known, (known_gap){0});
    return gaps;
}

void zc_gaps_free(zc_context *ctx, zc_gaps *gaps) {
    zc_free(ctx, gaps->treap_of);
    zc_free(ctx, gaps->known.data);
    zc_free(ctx, gaps->frames.data);
    zc_free(ctx, gaps);
}

static bool recall(zc_gaps *gaps, zc_node node, int64_t bound, zc_gap *gap) {
    zc_interval range = gaps->ranges[node];
    if (bound <= range.low || bound > range.high) {
        *gap =
            bound <= range.low ? (zc_gap){-ZC_BEYOND, range.low} : (zc_gap){range.high, ZC_BEYOND};
        return true;
    }
    if (!zc_is_decision(gaps->diagram, node)) {
        *gap = (zc_gap){range.low, range.high};
        return true;
    }
    for (uint32_t at = gaps->treap_of[node]; at;) {
        const known_gap *known = &gaps->known.data[at];
        *gap = known->gap;
        if (gap->below < bound && bound <= gap->above)
            return true;
        at = known->children[bound > gap->above];
    }
    gaps->wanted.node = node;
    gaps->wanted.bound = bound;
    return false;
}

// The priority of a gap is the hash of its index.
static void remember(zc_context *ctx, zc_gaps *gaps, zc_node node, zc_gap gap) {
    zc_check_node_room(ctx, gaps->known.count);
    uint32_t fresh = (uint32_t)gaps->known.count;
    ZC_PUSH(ctx, gaps->known, (known_gap){.gap = gap});
    known_gap *known = gaps->known.data;
    uint32_t *link = &gaps->treap_of[node];
    while (*link && zc_mix(*link) > zc_mix(fresh))
        link = &known[*link].children[gap.above > known[*link].gap.above];

    // The subtree that it displaces is split between its two sides.
    uint32_t at = *link;
    *link = fresh;
    uint32_t *ends[2] = {&known[fresh].children[0], &known[fresh].children[1]};
    while (at) {
        bool is_higher = known[at].gap.above > gap.above;
        *ends[is_higher] = at;
        ends[is_higher] = &known[at].children[!is_higher];
        at = *ends[is_higher];
    }
    *ends[0] = *ends[1] = 0;
    zc_poll_at(ctx, fresh);
}

static void narrow(zc_gap *best, int64_t below, int64_t above) {
    best->below = ZC_MAX(best->below, below);
    best->above = ZC_MIN(best->above, above);
}

// Goes up through the weights of the prime, from the last that no set of the sub lifts to the
// bound, to the first that every one does.
static bool search_element(zc_gaps *gaps, frame *top, zc_element element) {
    zc_interval sub_range = gaps->ranges[element.sub];
    top->next = ZC_MAX(top->next, top->bound - sub_range.high);
    while (top->best.above - 1 > top->best.below) {
        zc_gap prime;
        if (!recall(gaps, element.prime, top->next, &prime))
            return false;
        if (top->next == top->bound - sub_range.high)
            narrow(&top->best, prime.below + sub_range.high, ZC_BEYOND);
        if (prime.above == ZC_BEYOND)
            break;
        zc_gap sub;
        if (!recall(gaps, element.sub, top->bound - prime.above, &sub))
            return false;
        narrow(&top->best, prime.above + sub.below, prime.above + sub.above);
        if (sub.below == -ZC_BEYOND)
            break;
        top->next = prime.above + 1;
    }
    return true;
}

static bool resume(zc_gaps *gaps, frame *top) {
    zc_element room[2];
    const zc_element *elements = NULL;
    uint32_t count = zc_elements(gaps->diagram, top->layer, top->node, room, &elements);
    for (; top->element < count; top->element++, top->next = -ZC_BEYOND)
        if (!search_element(gaps, top, elements[top->element]))
            return false;
    return true;
}

static void push_wanted(zc_context *ctx, zc_gaps *gaps) {
    frame next = gaps->wanted;
    next.layer = zc_layer_of(gaps->diagram, next.node);
    next.next = -ZC_BEYOND;
    next.best = (zc_gap){gaps->ranges[next.node].low, gaps->ranges[next.node].high};
    ZC_PUSH(ctx, gaps->frames, next);
}

zc_gap zc_gap_at(zc_context *ctx, zc_gaps *gaps, zc_node node, int64_t bound) {
    zc_gap gap;
    if (recall(gaps, node, bound, &gap))
        return gap;
    push_wanted(ctx, gaps);
    for (;;) {
        frame *top = &gaps->frames.data[gaps->frames.count - 1];
        if (!resume(gaps, top)) {
            push_wanted(ctx, gaps);
            continue;
        }
        remember(ctx, gaps, top->node, top->best);
        if (--gaps->frames.count == 0)
            return top->best;
    }
}
