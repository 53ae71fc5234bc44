// One level of frontier search, for one group of states.
//
// Candidates are merged into distinct states, each state is given its two children, and the
// branches that waited for a candidate are pointed at its node. With lookahead (Iwashita and
// Minato, section 4.1), a state that cannot take the item gets no node: its branches wait on for
// its child.
#ifndef ZC_FRONTIER_SEARCH_LEVEL_H
#define ZC_FRONTIER_SEARCH_LEVEL_H

#include "runtime/engines/frontier_search/unreduced_zdd.h"
#include "runtime/engines/shared/states/decision.h"
#include "runtime/engines/shared/states/state_set.h"

// Until its level is built, a branch holds a candidate number in place of a node. Live candidates
// are numbered from ZC_FIRST_CANDIDATE, and a pruned one is numbered by its fate. So one table,
// `state_of`, serves both, and the inner loops never ask which they have.
enum { ZC_FIRST_CANDIDATE = 32 };

_Static_assert((int)ZC_FATE_COUNT <= ZC_FIRST_CANDIDATE, "no fate is a live candidate's number");

typedef struct zc_waiting {
    zc_node *branch;
    uint32_t candidate;
} zc_waiting;

// A worker's tools, and the state of its group between two levels.
typedef struct zc_level_builder {
    zc_unreduced_zdd *zdd;
    zc_reporter *reporter;
    zc_decision decision;
    zc_batch_buffer *buffer;
    zc_state_set set;

    zc_words candidates;          // `count` is in states
    zc_node_run last;             // its branches hold the numbers of their candidates
    ZC_ARRAY(zc_waiting) waiting; // branches of earlier levels
    zc_indexes state_of;          // by candidate
    zc_indexes node_of;           // by state; ZC_NONE if it gets none
    ZC_ARRAY(zc_branch) children; // by state, as candidates
} zc_level_builder;

zc_level_builder zc_level_builder_new(zc_context *ctx, const zc_machine *machine,
                                      zc_unreduced_zdd *zdd, zc_reporter *reporter);
void zc_level_builder_free(zc_context *ctx, zc_level_builder *l);

// A record is a state, and the address of the branch that waits for it.
void zc_take_records(zc_context *ctx, zc_level_builder *l, const zc_word *records, size_t count);
zc_words zc_give_records(zc_context *ctx, const zc_level_builder *l);

// The level after the last item accepts all that reach it, and has no nodes.
zc_node_run zc_build_level(zc_context *ctx, zc_level_builder *l, uint32_t depth, bool lookahead);

#endif
