// Top-down construction combines the factors' elements before it knows whether they contradict each
// other. Where many constraints share each item, as on a board of queens, nearly all of them may.
// Merging search forms only what occurs, but its labels can be many. So both are tried a little.
#ifndef ZC_TOP_DOWN_RACE_H
#define ZC_TOP_DOWN_RACE_H

#include "runtime/engines/top_down/top_down.h"

// As zc_top_down, but NULL if merging search on `rival`, a spec of the same family, is the better
// way. With no rival there is no race.
zc_diagram *zc_race_top_down(zc_context *ctx, const zc_product *product, const zc_spec *rival,
                             const zc_trace *trace, uint64_t *unreduced);

#endif
