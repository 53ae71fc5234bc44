// What an engine tells of its work. A label is known by its place and its number there; numbers
// count from 0 at each place, in each pass.
#ifndef ZC_SHARED_TRACE_H
#define ZC_SHARED_TRACE_H

#include "runtime/diagram/diagram.h"
#include "runtime/machine/facts.h"

typedef enum zc_view {
    ZC_VIEW_CONTEXT, // a summary of the items left of the vnode; downward, as in frontier search
    ZC_VIEW_INSIDE,  // a summary of the items below the vnode; upward, as in merging search
    ZC_VIEW_NEEDS,   // what the items below the vnode must supply; downward
} zc_view;

// The context at vnode ZC_NONE comes after the last item: its one label is acceptance.
typedef struct zc_label_place {
    uint32_t vnode;
    zc_view view;
} zc_label_place;

typedef struct zc_label_id {
    zc_label_place place;
    uint32_t number; // ZC_NONE for no label
} zc_label_id;

typedef enum zc_step_outcome {
    ZC_STEP_NEW,
    ZC_STEP_MERGED,  // into an equal label
    ZC_STEP_PRUNED,  // for `fate`
    ZC_STEP_SKIPPED, // lookahead: the next item cannot be chosen, so the state goes on with no node
} zc_step_outcome;

// One candidate state.
// - Frontier search: `from` and a decision on `item`. A skipped state comes up again at the next
//   place, with the same `from`, `item` and `chosen`.
// - Merging search: `from` and `with` are merged; or, at a leaf, a decision on `item` alone.
// - Top-down construction: `from` gives a prime (`chosen` is true) or a sub (false); but where
//   the prime is a leaf, `item` and `chosen` are the decision, and the candidate is the sub.
// The first label of a pass may come from nothing.
typedef struct zc_step {
    zc_label_id from, with;
    uint32_t item; // or ZC_NONE
    bool chosen;
    zc_step_outcome outcome;
    zc_fate fate;
    zc_label_id to;        // has no number when pruned or skipped
    const zc_facts *facts; // of the candidate; empty when pruned
} zc_step;

typedef struct zc_trace {
    void *listener;

    // The number of distinct labels at a place, once it is complete.
    void (*on_states)(void *listener, zc_label_place place, uint64_t count);

    // Every candidate, in the order of the real construction. It may end the compilation with
    // zc_fail once it has seen enough.
    void (*on_step)(void *listener, const zc_step *step);

    // Only with on_step: these labels together became `node`, which may be a terminal, ⊥, or lie
    // lower after trimming. Several calls may name one node.
    void (*on_node)(void *listener, zc_label_place place, const uint32_t *labels, size_t count,
                    zc_node node);
} zc_trace;

#endif
