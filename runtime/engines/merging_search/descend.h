// Turns classified merges into a diagram of either form: labels are split from the top down, and
// become nodes from the bottom up.
#ifndef ZC_MERGING_SEARCH_DESCEND_H
#define ZC_MERGING_SEARCH_DESCEND_H

#include "runtime/engines/merging_search/classes.h"

// Frees `classified`, which must have kept its classes if steps are traced. `distinct` says that no
// two summaries of a node share a set.
zc_diagram *zc_descend(zc_context *ctx, const zc_schedule *schedule, zc_classified_node *classified,
                       zc_form form, bool distinct, const zc_reporter *reporter);

#endif
