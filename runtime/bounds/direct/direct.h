// Prices that come straight from a graph algorithm, far faster than from the simplex. Each method
// prices the demands on one subgraph whose edges are items. The other constraints are folded into
// the costs first, by multipliers that a subgradient search improves.
#ifndef ZC_DIRECT_DIRECT_H
#define ZC_DIRECT_DIRECT_H

#include "runtime/bounds/pool.h"
#include "runtime/bounds/prices.h"

// The best prices of any method that applies, or else those of the costs by themselves. Solutions
// that turn up go in the pool, and its floor is raised. `*is_direct` says whether a method applied.
zc_prices zc_price_directly(zc_context *ctx, zc_pool *pool, bool *is_direct);

// A method takes the prices of zc_price_columns, whose magnitudes add up to well within a word, and
// improves them. It always sets the bound and the proposal, and the rest only if `in_full`.
typedef void zc_pricing(zc_context *ctx, const zc_linear_program *program,
                        const zc_demands *demands, bool in_full, zc_prices *prices);

zc_pricing zc_price_route;         // by distances, for a route by legs or with visits
zc_pricing zc_price_forest;        // by the greedy rule, for no cycles or few components
zc_pricing zc_price_terminals;     // by dual ascent
zc_pricing zc_price_few_terminals; // by the shortest trees to each set of them

// NULL if the edge is forced in or out.
static inline zc_price *zc_edge_price(const zc_linear_program *program, const zc_subgraph *subgraph,
                                      const zc_prices *prices, uint32_t edge) {
    const zc_unknown unknown = zc_condition_unknown(program, subgraph->edges[edge]);
    return zc_is_constant(unknown) ? NULL : &prices->of_column[zc_column_of(unknown)];
}

#endif
