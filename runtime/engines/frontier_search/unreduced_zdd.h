// A ZDD as frontier search leaves it: one node for each state, equal or empty ones included.
#ifndef ZC_FRONTIER_SEARCH_UNREDUCED_ZDD_H
#define ZC_FRONTIER_SEARCH_UNREDUCED_ZDD_H

#include "runtime/engines/shared/reporter.h"

#include <stdatomic.h>

// The nodes that one group of states has at one level. They are numbered from `base`, in whatever
// order the threads came; 0 and 1 are ⊥ and ε.
typedef struct zc_node_run {
    uint32_t base, count;
    zc_branch *branches;
} zc_node_run;

// Level i decides the i-th item, and its states are those of merge node 2i.
typedef struct zc_unreduced_zdd {
    ZC_ARRAY(zc_node_run) runs; // level by level
    ZC_ARRAY(size_t) ends;      // by level: of its runs
    _Atomic uint64_t node_end;
    uint32_t root;
} zc_unreduced_zdd;

// Its branches are unset. Any thread may call this.
zc_node_run zc_new_run(zc_context *ctx, zc_unreduced_zdd *zdd, uint32_t count);

// Frees each level once it is reduced.
zc_diagram *zc_reduce_levels(zc_context *ctx, zc_unreduced_zdd *zdd, const zc_vtree *vtree,
                             const zc_reporter *reporter);

#endif
