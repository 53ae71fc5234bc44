// A state is a node with the interval of weights that its sets may have. Both ends are moved in to
// weights that occur, so budgets that admit the same sets make the same state, and no state is
// empty. States are expanded from the top layer down, and become nodes from the bottom up.
//
// An element is split by the weight of its prime: one piece for each range of weights that
// leave the sub with the same sets. Pieces of one prime share no set, so the form is kept.
#include "runtime/diagram/reduce.h"
#include "runtime/diagram/writer.h"
#include "runtime/engines/budget/budget_gaps.h"
#include "runtime/tuning.h"

#include <stdlib.h>

// A terminal, or the first decision node plus the index of a state.
typedef uint32_t reference;

typedef struct state {
    zc_interval allowed;
    zc_node node;  // of the source; in the end, of the result
    uint32_t next; // the next state of the layer, plus 1
} state;

typedef struct budget_filter {
    const zc_diagram *source;
    zc_account *account;
    zc_interval *ranges;
    zc_gaps *gaps;
    ZC_ARRAY(state) states;
    zc_unique_table unique;
    uint32_t *first_of; // by layer: its first state, plus 1
    // Of references. They form a stack with the layers' blocks on it, top layer first. In a block,
    // each state's elements end with one whose prime is ⊥.
    ZC_ARRAY(zc_element) elements;
    size_t *block_of; // by layer
} budget_filter;

typedef struct sought_state {
    const state *states;
    state sought;
} sought_state;

static bool is_sought(const void *argument, uint32_t index) {
    const sought_state *given = argument;
    const state *known = &given->states[index];
    return known->node == given->sought.node && known->allowed.low == given->sought.allowed.low &&
           known->allowed.high == given->sought.allowed.high;
}

// The ends of `allowed` are weights of the node, unless they cross.
static reference refer(zc_context *ctx, budget_filter *work, zc_node node, zc_interval allowed) {
    if (allowed.low > allowed.high)
        return ZC_BOTTOM;
    if (!zc_is_decision(work->source, node)) {
        zc_interval range = work->ranges[node];
        if (allowed.low == range.low && allowed.high == range.high)
            return node;
        return allowed.low == 0 ? ZC_EPSILON : zc_literal(zc_terminal_item(node));
    }
    reference first_state = zc_literal(work->source->vtree->item_count);
    uint64_t hash = zc_mix(zc_mix(zc_mix(node) + (uint64_t)allowed.low) + (uint64_t)allowed.high);
    uint32_t fresh = (uint32_t)work->states.count;
    sought_state sought = {work->states.data, {.allowed = allowed, .node = node}};
    uint32_t index = zc_unique_enter(ctx, &work->unique, hash, fresh, is_sought, &sought);
    if (index == fresh) {
        zc_check_node_room(ctx, (uint64_t)first_state + fresh + 1);
        uint32_t *first =
            &work->first_of[zc_layer_of(work->source, node) - work->source->layers.data];
        ZC_PUSH(ctx, work->states, (state){allowed, node, *first});
        *first = fresh + 1;
    }
    return first_state + index;
}

static void split(zc_context *ctx, budget_filter *work, zc_element element, zc_interval allowed) {
    zc_interval sub_range = work->ranges[element.sub];
    int64_t weight = zc_gap_at(ctx, work->gaps, element.prime, allowed.low - sub_range.high).above;
    while (weight + sub_range.low <= allowed.high) {
        zc_gap low = zc_gap_at(ctx, work->gaps, element.sub, allowed.low - weight);
        zc_gap high = zc_gap_at(ctx, work->gaps, element.sub, allowed.high - weight + 1);
        // The first weight of the prime that moves either bound out of its gap.
        int64_t end = ZC_MIN(allowed.low - low.below, allowed.high - high.below + 1);
        zc_gap after = zc_gap_at(ctx, work->gaps, element.prime, end);
        reference sub = refer(ctx, work, element.sub, (zc_interval){low.above, high.below});
        if (sub != ZC_BOTTOM) {
            reference prime = refer(ctx, work, element.prime, (zc_interval){weight, after.below});
            ZC_PUSH(ctx, work->elements, (zc_element){prime, sub});
        }
        weight = after.above;
    }
}

static int compare_states(const void *a, const void *b) {
    const state *first = a;
    const state *second = b;
    if (first->node != second->node)
        return first->node < second->node ? -1 : 1;
    if (first->allowed.high != second->allowed.high)
        return first->allowed.high < second->allowed.high ? -1 : 1;
    return (first->allowed.low > second->allowed.low) - (first->allowed.low < second->allowed.low);
}

// Neighbours in this order ask for the same gaps and states, which are then in the cache.
static void order_layer(zc_context *ctx, budget_filter *work, size_t index) {
    ZC_ARRAY(state) copies = {0}; // each with its own place as `next`
    state *states = work->states.data;
    for (uint32_t at = work->first_of[index]; at; at = states[at - 1].next)
        ZC_PUSH(ctx, copies, (state){states[at - 1].allowed, states[at - 1].node, at});
    if (copies.count > 1)
        qsort(copies.data, copies.count, sizeof(state), compare_states);
    uint32_t *link = &work->first_of[index];
    for (size_t i = 0; i < copies.count; i++) {
        *link = copies.data[i].next;
        link = &states[*link - 1].next;
    }
    *link = 0;
    zc_free(ctx, copies.data);
}

static void expand_layer(zc_context *ctx, budget_filter *work, size_t index) {
    const zc_layer *layer = &work->source->layers.data[index];
    order_layer(ctx, work, index);
    work->block_of[index] = work->elements.count;
    for (uint32_t at = work->first_of[index]; at; at = work->states.data[at - 1].next) {
        zc_poll(ctx);
        zc_debit(ctx, work->account, ZC_BOUNDS_BUDGET_WORK_PER_STATE);
        state parent = work->states.data[at - 1];
        zc_element room[2];
        const zc_element *elements = NULL;
        uint32_t count = zc_elements(work->source, layer, parent.node, room, &elements);
        for (uint32_t i = 0; i < count; i++)
            split(ctx, work, elements[i], parent.allowed);
        ZC_PUSH(ctx, work->elements, (zc_element){ZC_BOTTOM, ZC_BOTTOM});
    }
}

static zc_node resolve(const budget_filter *work, reference child) {
    reference first_state = zc_literal(work->source->vtree->item_count);
    return child < first_state ? child : work->states.data[child - first_state].node;
}

static void write_layer(zc_context *ctx, budget_filter *work, size_t index, zc_diagram *result) {
    zc_layer_writer *writer = zc_layer_open(ctx, result, work->source->layers.data[index].vnode, 0);
    size_t next = work->block_of[index];
    for (uint32_t at = work->first_of[index]; at; at = work->states.data[at - 1].next) {
        zc_element *elements = work->elements.data + next;
        size_t count = 0;
        for (; elements[count].prime != ZC_BOTTOM; count++)
            elements[count] = (zc_element){resolve(work, elements[count].prime),
                                           resolve(work, elements[count].sub)};
        work->states.data[at - 1].node = zc_layer_node(ctx, writer, elements, count);
        next += count + 1;
    }
    zc_layer_close(ctx, writer);
    work->elements.count = work->block_of[index];
    // Shrinking may copy, so it waits until half of the stack is free.
    if (2 * work->elements.count >= work->elements.capacity)
        return;
    work->elements.capacity = work->elements.count;
    work->elements.data =
        zc_resize(ctx, work->elements.data, work->elements.count, sizeof(zc_element));
}

static reference expand(zc_context *ctx, budget_filter *work, const int64_t *weights,
                        zc_interval bounds) {
    const zc_diagram *source = work->source;
    work->ranges = zc_weight_ranges(ctx, source, weights);
    work->gaps = zc_gaps_new(ctx, source, work->ranges);
    zc_interval allowed = {zc_gap_at(ctx, work->gaps, source->root, bounds.low).above,
                           zc_gap_at(ctx, work->gaps, source->root, bounds.high + 1).below};
    reference root = refer(ctx, work, source->root, allowed);
    for (size_t done = 0; done < source->layers.count; done++) {
        zc_advance(ctx, done, work->states.count);
        expand_layer(ctx, work, source->layers.count - 1 - done);
    }
    zc_gaps_free(ctx, work->gaps);
    zc_free(ctx, work->ranges);
    zc_free(ctx, work->unique.slots);
    return root;
}

zc_diagram *zc_diagram_within(zc_context *ctx, const zc_diagram *diagram, const int64_t *weights,
                              zc_interval bounds, zc_account *account) {
    zc_diagram *result = zc_diagram_new(ctx, diagram->vtree, diagram->form);
    if (diagram->root == ZC_BOTTOM)
        return result;
    size_t layer_count = diagram->layers.count;
    zc_begin_stage(ctx, "applying the budget", 2 * layer_count);
    budget_filter work = {.source = diagram,
                          .account = account,
                          .first_of = ZC_NEW(ctx, uint32_t, layer_count),
                          .block_of = ZC_NEW(ctx, size_t, layer_count)};
    ZC_RESERVE(ctx, work.states, layer_count);
    ZC_RESERVE(ctx, work.elements, layer_count);
    reference root = expand(ctx, &work, weights, bounds);
    for (size_t i = 0; i < layer_count; i++) {
        zc_advance(ctx, layer_count + i, work.states.count);
        write_layer(ctx, &work, i, result);
    }
    result->root = resolve(&work, root);
    zc_free(ctx, work.states.data);
    zc_free(ctx, work.elements.data);
    zc_free(ctx, work.first_of);
    zc_free(ctx, work.block_of);
    return result;
}
