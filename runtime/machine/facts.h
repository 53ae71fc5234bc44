// A packed state spelt out for people, and the reasons for which one is pruned.
#ifndef ZC_MACHINE_FACTS_H
#define ZC_MACHINE_FACTS_H

#include "runtime/model/formula.h"

// What became of a candidate state.
typedef uint8_t zc_fate;
enum {
    ZC_ALIVE,
    ZC_PRUNED_FORCED,       // the item is forced the other way
    ZC_PRUNED_DEGREE,       // a vertex gets too many edges
    ZC_PRUNED_DEAD_END,     // a vertex has, or will have, a degree that is not allowed
    ZC_PRUNED_CYCLE,        // a cycle closes where none may
    ZC_PRUNED_WRONG_PAIR,   // terminals of different pairs meet
    ZC_PRUNED_LEFTOVER,     // the path or cycle is complete, yet there are other edges
    ZC_PRUNED_INCOMPLETE,   // all items are decided, and there is no path or cycle
    ZC_PRUNED_DISCONNECTED, // what must be joined no longer can be
    ZC_PRUNED_CONNECTED,    // what must be separated is joined
    ZC_PRUNED_COMPONENTS,   // the number of components is wrong
    ZC_PRUNED_GUESS,        // the two sides disagree on whether an item is chosen
    ZC_PRUNED_ABSENT,       // a vertex that must be present is not
    ZC_PRUNED_UNREACHED,    // a vertex that must be reached no longer can be
    ZC_PRUNED_CONSTRAINT,   // a counter or formula can no longer hold
    ZC_PRUNED_NOT_WRAPPED,  // the wrapped diagram has no such set
    ZC_PRUNED_BUDGET,       // even the cheapest completion costs too much
    ZC_FATE_COUNT,
};

_Static_assert(ZC_ALIVE == 0, "a fate is true exactly if the state is pruned");

typedef enum zc_fact_kind {
    ZC_FACT_UNTOUCHED, // `vertex` has no edge yet
    ZC_FACT_ABSENT,    // `vertex` is not present
    ZC_FACT_PASSED,    // `vertex` can take no more edges
    ZC_FACT_MATE,      // `vertex` ends a fragment whose other end is vertex `value`
    ZC_FACT_TERMINAL,  // `vertex` ends a fragment that comes from a terminal of pair `value`
    ZC_FACT_BLOCK,     // `vertex` is in the component of vertex `value`
    ZC_FACT_MARKED,    // the component of `vertex` holds a vertex to be joined or separated
    ZC_FACT_APART,     // `vertex` must never be connected to vertex `value`
    ZC_FACT_TOGETHER,  // `vertex` must yet be connected to vertex `value`
    ZC_FACT_WEIGHS,    // the component of `vertex` weighs `value` so far
    ZC_FACT_REACHES,   // `vertex` reaches vertex `value`
    ZC_FACT_REACHED,   // the source reaches `vertex`
    ZC_FACT_AWAITED,   // `vertex` is one of those through which waiting target `value` is reached
    ZC_FACT_ITEM,      // the item `formula` is chosen if `value` is 1; an edge yet depends on it
    ZC_FACT_PASSING,   // `value` finished components have passed the test of `formula`
    ZC_FACT_CLOSED,    // the path, cycle or joined component of `formula` is complete
    ZC_FACT_FINISHED,  // `value` components have left the frontier
    ZC_FACT_HOLDS,     // `formula` holds, whatever follows
    ZC_FACT_FAILS,     // `formula` fails, whatever follows, or no longer matters
    ZC_FACT_SUM,       // the operands of `formula` that hold weigh `value` so far
    ZC_FACT_CHOSEN,    // `formula` stands as it does with `value` of its items chosen so far
    ZC_FACT_NEEDS,     // `formula` allows from `value` to `most` of its items below this vnode
    ZC_FACT_WRAPPED_NODE, // the wrapped diagram is at node `value`
    ZC_FACT_COST,         // the budget has been charged at least `value`
} zc_fact_kind;

typedef struct zc_fact {
    zc_fact_kind kind;
    uint32_t vertex;
    zc_formula formula; // among the spec's formulas: the constraint that the fact belongs to
    int64_t value, most;
} zc_fact;

typedef ZC_ARRAY(zc_fact) zc_facts;

#endif
