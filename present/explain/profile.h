// Where a diagram is large: the states that each pass held at each vnode, beside what was kept.
#ifndef ZC_EXPLAIN_PROFILE_H
#define ZC_EXPLAIN_PROFILE_H

#include "present/explain/wording.h"
#include "runtime/diagram/diagram.h"

typedef struct zc_pass_states {
    unsigned pass;    // counts from 1
    uint64_t *states; // by vnode
} zc_pass_states;

typedef struct zc_profile {
    bool *absent;         // by item: lookahead found it in no solution, so it is on no frontier
    uint32_t vnode_count; // at least the vtree's
    ZC_ARRAY(zc_pass_states) passes; // those that held any
} zc_profile;

void zc_profile_add(zc_context *ctx, zc_profile *profile, unsigned pass, uint32_t vnode,
                    uint64_t states);
void zc_profile_clear(zc_context *ctx, zc_profile *profile);

// One vnode. Its states are those of the pass that held the most there.
typedef struct zc_bar {
    uint32_t vnode, id;
    uint64_t states, nodes, size;
} zc_bar;

typedef struct zc_bars {
    ZC_ARRAY(zc_bar) list;   // from left to right; free its `data`
    uint32_t vnodes_per_bar; // each bar is the largest of so many neighbours
} zc_bars;

// At most `most` bars, for those of the inner vnodes and the last leaf that hold anything.
zc_bars zc_profile_bars(zc_context *ctx, const zc_profile *profile, const zc_diagram *diagram,
                        uint32_t most);

// A table, as whole lines.
void zc_say_profile(zc_context *ctx, zc_string *text, const zc_captions *captions,
                    const zc_profile *profile, const zc_diagram *diagram);

#endif
