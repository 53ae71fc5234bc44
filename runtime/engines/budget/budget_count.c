// Counts within a budget without making a node. Each node gets weight polynomials, which hold only
// the weights that leave the outcome open.
//
// An inner polynomial counts a node's own sets, and is made from the bottom up. An outer one counts
// the ways to reach a node along subs from the root, and is made from the top down. Whichever pass
// has fewer terms in hand goes on, until they meet and their polynomials are paired off. So the
// widest products are never formed, and n items with unrelated weights cost about 2^(n/2), not 2^n.
#include "runtime/engines/budget/budget_range.h"
#include "runtime/query/count.h"
#include "runtime/query/polynomial.h"

#include <string.h>

// A polynomial in one block. Its weights are of one limb.
typedef struct stored {
    size_t limb_count, count_width;
    mp_limb_t limbs[];
} stored;

typedef struct counted_node {
    stored *inner, *outer;
    zc_interval rest; // the weights that the rest of a set around this node can have
    uint32_t uses;    // by parents that neither pass has passed
} counted_node;

typedef struct counter {
    const zc_diagram *diagram;
    zc_interval bounds;
    zc_interval *ranges;
    counted_node *nodes;
    zc_multiplier multiplier;
    size_t width; // of the total, and of outer counts
    mp_limb_t *total;
} counter;

static zc_polynomial view(const stored *p) {
    return (zc_polynomial){p->limbs, p->limbs + p->limb_count, p->count_width};
}

static size_t term_count(const stored *p) {
    return p ? zc_term_count(view(p), 1) : 0;
}

static stored *store(zc_context *ctx, zc_polynomial p) {
    size_t limb_count = (size_t)(p.end - p.begin);
    stored *copy = zc_resize(ctx, NULL, 1, sizeof *copy + limb_count * sizeof *p.begin);
    *copy = (stored){limb_count, p.count_width};
    memcpy(copy->limbs, p.begin, limb_count * sizeof *p.begin);
    return copy;
}

static stored *polynomial_of_terminal(zc_context *ctx, const counter *work, zc_node terminal) {
    const zc_interval range = work->ranges[terminal];
    mp_limb_t terms[] = {(mp_limb_t)range.low, 1, (mp_limb_t)range.high, 1};
    if (range.low < range.high)
        return store(ctx, (zc_polynomial){terms, terms + 4, 1});
    if (terminal != ZC_EPSILON && terminal == zc_optional(zc_terminal_item(terminal)))
        terms[1] = 2; // the item weighs nothing
    return store(ctx, (zc_polynomial){terms, terms + 2, 1});
}

static void list_product(zc_context *ctx, counter *work, const stored *a, const stored *b) {
    ZC_PUSH(ctx, work->multiplier.products, (zc_polynomial_pair){view(a), view(b)});
}

// The sum of the listed products, for a part of a set whose weight lies in `part`, when that of the
// rest lies in `rest`. Outside the live weights the whole set is sure to miss the budget, and
// within the safe ones it is sure to meet it.
static stored *sum_products(zc_context *ctx, counter *work, zc_interval part, zc_interval rest,
                            size_t width) {
    const zc_interval bounds = work->bounds;
    zc_window window = {.live = {ZC_MAX(part.low, bounds.low - rest.high),
                                 ZC_MIN(part.high, bounds.high - rest.low)},
                        .safe = {ZC_MAX(part.low, bounds.low - rest.low),
                                 ZC_MIN(part.high, bounds.high - rest.high)}};
    return store(ctx, zc_sum_of_products(ctx, &work->multiplier, &window, width));
}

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
                counted_node *prime = &work->nodes[elements[k].prime];
                counted_node *sub = &work->nodes[elements[k].sub];
                zc_cover_sums(&prime->rest, work->nodes[node].rest, work->ranges[elements[k].sub]);
                zc_cover_sums(&sub->rest, work->nodes[node].rest, work->ranges[elements[k].prime]);
                prime->uses++;
                sub->uses++;
            }
        }
    }
}

// Pairs off a node's polynomials if it has both, and drops an inner one that is needed no more.
static void settle(zc_context *ctx, counter *work, counted_node *node) {
    if (node->inner && node->outer) {
        zc_count_pairs_within(ctx, (zc_polynomial_pair){view(node->outer), view(node->inner)},
                              work->bounds, work->total, work->width);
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
        counted_node *children[] = {&work->nodes[elements[i].prime], &work->nodes[elements[i].sub]};
        for (size_t k = 0; k < ZC_LENGTH(children); k++) {
            children[k]->uses--;
            settle(ctx, work, children[k]);
        }
    }
}

// Each pass returns the number of terms that it made.
static size_t pass_up(zc_context *ctx, counter *work, const zc_layer *layer, size_t width) {
    size_t terms = 0;
    for (zc_node node = layer->first; node < layer->first + layer->count; node++) {
        zc_poll(ctx);
        zc_element room[2];
        const zc_element *elements = NULL;
        uint32_t count = zc_elements(work->diagram, layer, node, room, &elements);
        for (uint32_t i = 0; i < count; i++)
            list_product(ctx, work, work->nodes[elements[i].prime].inner,
                         work->nodes[elements[i].sub].inner);
        counted_node *parent = &work->nodes[node];
        parent->inner = sum_products(ctx, work, work->ranges[node], parent->rest, width);
        terms += term_count(parent->inner);
        settle(ctx, work, parent);
        release(ctx, work, elements, count);
    }
    return terms;
}

static size_t extend_to_sub(zc_context *ctx, counter *work, const stored *outer, zc_element element,
                            const stored *unit) {
    counted_node *sub = &work->nodes[element.sub];
    list_product(ctx, work, outer, work->nodes[element.prime].inner);
    stored *earlier = sub->outer;
    if (earlier)
        list_product(ctx, work, earlier, unit);
    sub->outer = sum_products(ctx, work, sub->rest, work->ranges[element.sub], work->width);
    size_t terms = term_count(sub->outer) - term_count(earlier);
    zc_free(ctx, earlier);
    return terms;
}

static size_t pass_down(zc_context *ctx, counter *work, const zc_layer *layer, const stored *unit) {
    size_t terms = 0;
    for (zc_node node = layer->first; node < layer->first + layer->count; node++) {
        zc_poll(ctx);
        zc_element room[2];
        const zc_element *elements = NULL;
        uint32_t count = zc_elements(work->diagram, layer, node, room, &elements);
        counted_node *parent = &work->nodes[node];
        if (parent->outer)
            for (uint32_t i = 0; i < count; i++)
                terms += extend_to_sub(ctx, work, parent->outer, elements[i], unit);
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

static void meet_in_the_middle(zc_context *ctx, counter *work, const size_t *widths) {
    const zc_diagram *diagram = work->diagram;
    stored *unit = polynomial_of_terminal(ctx, work, ZC_EPSILON);
    size_t inner_terms = 0;
    size_t outer_terms = 0;
    size_t spine = diagram->layers.count;
    while (spine > 0 && is_on_spine(diagram, spine - 1))
        spine--;
    for (size_t bottom = 0, top = diagram->layers.count; bottom < top;) {
        zc_advance(ctx, bottom + diagram->layers.count - top, inner_terms + outer_terms);
        if (bottom < spine || inner_terms < outer_terms) {
            inner_terms = pass_up(ctx, work, &diagram->layers.data[bottom], widths[bottom]);
            bottom++;
        } else {
            outer_terms = pass_down(ctx, work, &diagram->layers.data[--top], unit);
        }
    }
    zc_free(ctx, unit);
}

static void count_by_polynomials(zc_context *ctx, counter *work, mpz_ptr count) {
    const zc_diagram *diagram = work->diagram;
    size_t *widths = zc_count_widths(ctx, diagram);
    work->width = diagram->layers.count ? widths[diagram->layers.count - 1] : 1;
    work->total = ZC_NEW(ctx, mp_limb_t, work->width);
    work->nodes = ZC_NEW(ctx, counted_node, diagram->node_end);
    survey_parents(ctx, work);
    work->nodes[diagram->root].outer = polynomial_of_terminal(ctx, work, ZC_EPSILON);
    for (zc_node terminal = ZC_EPSILON; !zc_is_decision(diagram, terminal); terminal++) {
        work->nodes[terminal].inner = polynomial_of_terminal(ctx, work, terminal);
        settle(ctx, work, &work->nodes[terminal]);
    }
    zc_begin_stage(ctx, "counting within the budget", diagram->layers.count);
    meet_in_the_middle(ctx, work, widths);
    mpz_t room;
    mpz_set(count, zc_limbs_integer((zc_limbs){work->total, work->width}, room));
    zc_multiplier_free(ctx, &work->multiplier);
    zc_free(ctx, work->nodes);
    zc_free(ctx, work->total);
    zc_free(ctx, widths);
}

void zc_count_within(zc_context *ctx, const zc_diagram *diagram, const int64_t *weights,
                     zc_interval bounds, mpz_ptr count) {
    counter work = {diagram, bounds, .ranges = zc_weight_ranges(ctx, diagram, weights),
                    .multiplier = {.weight_width = 1}};
    zc_interval range = work.ranges[diagram->root];
    if (ZC_MAX(bounds.low, range.low) > ZC_MIN(bounds.high, range.high))
        mpz_set_ui(count, 0);
    else if (bounds.low <= range.low && range.high <= bounds.high)
        zc_diagram_count(ctx, diagram, count);
    else
        count_by_polynomials(ctx, &work, count);
    zc_free(ctx, work.ranges);
}
