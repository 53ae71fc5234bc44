// Merging frontier search (Sugaya, Nishino, Yasuda and Minato 2017). Frontier search adds one item
// at a time, so it needs a linear vtree. Here the summaries of two whole subtrees are merged, so
// any vtree will do: each pair that merges is an element of a node for the merged summary.
//
// 1. merges.h finds the summaries from the leaves up, and records which pairs merge into which.
// 2. classes.h, from the root down, drops those that are never accepted, and puts those that
//    behave alike in one class.
// 3. descend.h makes the diagram. In a d-DNNF, as in the paper, each class is a node. A ZSDD needs
//    primes that share no set, so there a label is a set of classes (split.h).
#ifndef ZC_MERGING_SEARCH_MERGING_SEARCH_H
#define ZC_MERGING_SEARCH_MERGING_SEARCH_H

#include "runtime/engines/shared/reporter.h"

// The machine must run on the schedule's merge tree. `unreduced` receives the number of summaries.
// `trace` may be NULL.
zc_diagram *zc_merging_search(zc_context *ctx, const zc_schedule *schedule,
                              const zc_machine *machine, zc_form form, const zc_trace *trace,
                              uint64_t *unreduced);

#endif
