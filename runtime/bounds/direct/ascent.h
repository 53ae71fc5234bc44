// Dual ascent for the arborescences that lead from one terminal to all others (Wong, 1984).
#ifndef ZC_DIRECT_ASCENT_H
#define ZC_DIRECT_ASCENT_H

#include "runtime/bounds/prices.h"

// A new array, by arc as in graph/shortest.h: the positive part of each edge's reduced cost, or of
// its own if `prices` is NULL. With `one_way`, an edge cannot be taken backwards.
int64_t *zc_arc_lengths(zc_context *ctx, const zc_linear_program *program,
                        const zc_subgraph *subgraph, const zc_prices *prices, bool one_way);

// Gets each set whose entering arcs were charged. Its first vertex is a terminal.
typedef void zc_cut_listener(zc_context *ctx, void *argument, const uint32_t *vertices,
                             size_t count);

// Shortens arcs, none below zero, so that each such arborescence gets shorter by at least the
// result. That is ZC_UNREACHABLE if there is none. `on_cut` may be NULL.
int64_t zc_ascend(zc_context *ctx, const zc_demands *demands, int64_t *lengths,
                  zc_cut_listener *on_cut, void *argument);

#endif
